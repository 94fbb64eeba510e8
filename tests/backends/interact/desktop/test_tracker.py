"""The manual fixes few orders of events, so these tell each story in ways the mock does not."""

import json
from datetime import UTC, datetime, timedelta
from itertools import permutations

import pytest

from agent_tui.domain import commands
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState, PartyRole, PartyState
from agent_tui_contract.shift import CONFERENCE, CONSULTING, ON_HOLD, TALKING
from agent_tui_interact.api.chats import ChatHistory
from agent_tui_interact.api.events import read_event
from agent_tui_interact.api.resources import AgentSummary
from agent_tui_interact.desktop.chat_reader import ChatReader
from agent_tui_interact.desktop.directory import Roster
from agent_tui_interact.desktop.interactions import interaction_of
from agent_tui_interact.desktop.tracker import Tracker

NOW = datetime(2030, 1, 1, tzinfo=UTC)
ANY_COMMAND = frozenset(commands.InteractionCommand.__subclasses__())
CUSTOMER = "2025550142"
MAIN = {"call_id": "7/1 a ", "interlocutor": CUSTOMER, "service": "Vendas", "call_type": "inbound"}
CONSULT = {
    "call_id": "7/2",
    "interlocutor": "rui",
    "call_type": "outbound",
    "call_source": "internal consultation",
}
JOINED = {
    "call_id": "7/3",
    "interlocutor": f"rui, {CUSTOMER},ana",
    "call_state": "conference",
    "call_source": "external conference",
}


class Story:
    def __init__(self):
        self.roster = Roster("ana")
        self.roster.learn([AgentSummary(name="rui", branch="204")])
        self.tracker = Tracker(self.roster, lambda: NOW)

    def tell(self, name, call=(), **fields):
        return self.tracker.apply(read_event(name, json.dumps(dict(call) | fields)))

    @property
    def case(self):
        (only,) = self.tracker.cases.values()
        return only

    @property
    def interaction(self):
        return interaction_of(self.case, self.roster, "CustomerName", ANY_COMMAND)

    @property
    def parties(self):
        return {(party.role, party.state) for party in self.interaction.parties}


@pytest.fixture
def story():
    return Story()


@pytest.fixture
def talking(story):
    story.tell("on_call_receive", MAIN, must_accept=True, after_call_work_time="20")
    story.tell("on_call_accept", MAIN)
    return story


@pytest.fixture
def consulting(talking):
    talking.tell("on_call_consultation", CONSULT)
    talking.tell("on_call_accept", CONSULT)
    return talking


@pytest.mark.parametrize("must_accept", [True, False])
def test_only_an_offer_that_must_be_accepted_can_be_answered(story, must_accept):
    story.tell("on_call_receive", MAIN, must_accept=must_accept)
    assert (commands.Answer in story.interaction.allows) is must_accept


def test_a_call_allows_only_what_its_permissions_list(story):
    story.tell("on_call_receive", MAIN, permissions="consult")
    story.tell("on_call_accept", MAIN)
    assert story.interaction.allows & {commands.Consult, commands.Transfer} == {commands.Consult}


def test_an_unknown_medium_is_skipped(story):
    story.tell("on_call_receive", MAIN, media_type="fax")
    story.tell("on_agent_status", calls=MAIN | {"media_type": "fax"})
    assert not story.tracker.cases


def test_a_release_is_not_the_end(talking):
    talking.tell("on_call_release", MAIN, must_classify=False)
    assert talking.interaction.wrap_up.ends_at == NOW + timedelta(seconds=20)
    talking.tell("on_call_end", MAIN)
    assert not talking.tracker.cases


def test_a_classification_has_its_own_time_limit(talking):
    talking.tell("on_call_release", MAIN, must_classify="true", classification_time=45)
    wrap_up = talking.interaction.wrap_up
    assert (wrap_up.disposition_required, wrap_up.ends_at) == (True, NOW + timedelta(seconds=45))


@pytest.mark.parametrize("late", ["on_call_hold", "on_call_associated_data", "on_call_release"])
def test_a_late_event_does_not_bring_a_call_back(talking, late):
    talking.tell("on_call_end", MAIN)
    talking.tell(late, MAIN)
    assert not talking.tracker.cases


@pytest.mark.parametrize(
    "described", [CONSULT, MAIN | {"consultation_call_id": "7/2"}], ids=["consult", "original"]
)
def test_a_consultation_event_may_describe_either_call(talking, described):
    talking.tell("on_call_consultation", described)
    assert talking.parties == {*ON_HOLD, (PartyRole.CONSULT, PartyState.RINGING)}
    talking.tell("on_call_accept", CONSULT)
    assert talking.parties == CONSULTING
    assert talking.interaction.consulted.name == "rui"


def test_a_consult_made_at_the_phone_moves_to_the_call_that_names_it(talking):
    talking.tell("on_call_hold", MAIN)
    talking.tell("on_call_accept", MAIN, call_id="7/5")
    talking.tell("on_call_generate", CONSULT)
    talking.tell("on_call_consultation", MAIN, consultation_call_id="7/2")
    first, second = talking.tracker.cases.values()
    assert (first.consult.others, second.consult) == (("rui",), None)


def test_being_brought_into_a_conference_leaves_ones_own_consult_as_it_is(story):
    story.tell("on_call_accept", CONSULT, call_id="7/0", call_type="inbound")
    story.tell("on_call_consultation", CONSULT, interlocutor="205")
    story.tell("on_call_receive", JOINED)
    assert story.parties == {*CONFERENCE, (PartyRole.CONSULT, PartyState.RINGING)}


def test_a_conference_that_the_consulted_colleague_makes_stays_a_consult(consulting):
    consulting.tell("on_call_receive", JOINED, interlocutor="rui,205")
    assert consulting.parties == CONSULTING
    assert [party.address for party in consulting.interaction.parties] == [CUSTOMER, "rui", "205"]


def test_a_conference_made_at_the_phone_takes_in_the_consult(consulting):
    consulting.tell("on_call_receive", JOINED)
    assert consulting.parties == CONFERENCE


def test_a_consulted_agent_keeps_the_interaction_when_the_customer_is_handed_over(story):
    story.tell("on_call_accept", CONSULT, call_type="inbound")
    before = story.interaction.id
    story.tell("on_call_transfer", transfer_from="rui", previous_call_id="7/1", call_id="7/9")
    story.tell("on_call_end", CONSULT)
    story.tell("on_call_receive", MAIN, call_id="7/9", call_state="busy")
    assert (story.interaction.id, story.interaction.customer.address) == (before, CUSTOMER)


def test_a_consult_that_fails_is_reported(talking):
    talking.tell("on_call_consultation", CONSULT)
    failure = talking.tell("on_call_release", CONSULT, call_state="unavailable")
    assert failure.message == "The call to rui found nobody available."
    assert talking.parties == ON_HOLD


MERGE = [("on_call_end", MAIN), ("on_call_end", CONSULT), ("on_call_receive", JOINED)]


@pytest.mark.parametrize("order", permutations(MERGE))
def test_a_conference_keeps_the_interaction_in_any_order_of_events(consulting, order):
    before = consulting.interaction
    with consulting.tracker.merging(consulting.case):
        pass
    for name, call in order:
        consulting.tell(name, call)
        assert consulting.interaction.id == before.id
    assert consulting.parties == CONFERENCE
    assert consulting.interaction.customer.id == before.customer.id
    assert consulting.case.main.call_id == "7/3"


def test_a_hang_up_during_a_refused_conference_is_not_lost(consulting):
    def refuse():
        with consulting.tracker.merging(consulting.case):
            consulting.tell("on_call_release", CONSULT)
            raise RefusedError

    with pytest.raises(RefusedError):
        refuse()
    assert consulting.parties == ON_HOLD


def test_a_conference_made_during_a_gap_keeps_the_interaction(consulting):
    before = consulting.interaction.id
    consulting.tell("on_agent_status", calls=[JOINED])
    assert (consulting.interaction.id, consulting.parties) == (before, CONFERENCE)


@pytest.mark.parametrize(("owner", "may"), [("ana", True), ("204", False)])
def test_only_the_owner_of_a_conference_may_drop_or_add_a_party(consulting, owner, may):
    consulting.tell("on_call_conference", JOINED, owner=owner)
    assert (commands.DropParty in consulting.interaction.allows) is may
    consulting.tell("on_call_accept", CONSULT, call_id="7/4", interlocutor="205")
    assert (commands.CompleteConference in consulting.interaction.allows) is may


def test_a_call_that_the_far_end_transfers_goes_on_under_its_new_id(talking):
    before = talking.interaction.id
    talking.tell(
        "on_call_transfer", transfer_from="rui", previous_call_id=MAIN["call_id"], call_id="7/9"
    )
    talking.tell("on_call_hold", call_id="7/9")
    assert (talking.interaction.id, talking.parties) == (before, ON_HOLD)


def test_a_status_gives_the_age_of_a_call(story):
    story.tell("on_agent_status", calls=[MAIN | {"call_state": "busy", "duration": "90"}])
    assert story.interaction.started_at == NOW - timedelta(seconds=90)
    assert (story.interaction.state, story.parties) == (InteractionState.ACTIVE, TALKING)


def test_the_end_of_a_call_with_a_colleague_counts_once_no_new_id_follows(story):
    story.tell("on_call_accept", CONSULT, call_type="inbound")
    story.tell("on_call_end", CONSULT)
    story.tracker.settle(story.case)
    assert not story.tracker.cases


def test_a_colleagues_conference_may_end_the_old_id_first(story):
    story.tell("on_call_accept", CONSULT, call_type="inbound")
    before = story.interaction.id
    story.tell("on_call_end", CONSULT)
    story.tell("on_call_receive", JOINED)
    story.tracker.settle(story.case)
    assert (story.interaction.id, story.parties) == (before, CONFERENCE)


@pytest.mark.parametrize(
    ("fields", "is_the_same"),
    [
        ({"duration": 90}, True),
        ({"duration": 0}, False),
        ({"duration": 90, "interlocutor": "2025550177"}, False),
        ({"duration": 90, "call_state": "ringing"}, False),
    ],
    ids=["renumbered", "called again", "another customer", "offered again"],
)
def test_a_new_id_after_a_gap_needs_two_signs_of_being_the_old_call(talking, fields, is_the_same):
    before = talking.interaction.id
    talking.tell("on_agent_status", calls=MAIN | {"call_id": "7/9", "call_state": "busy"} | fields)
    assert (talking.interaction.id == before) is is_the_same


def test_a_chats_history_under_its_new_id_repeats_nothing(story):
    story.tell("on_call_accept", MAIN, media_type="chat")
    reader = ChatReader(story.roster, lambda: NOW)

    def read_history(*texts):
        said = {"actor": CUSTOMER, "action": "message_sent"}
        entries = [said | {"message": t, "message_id": str(n)} for n, t in enumerate(texts, 1)]
        history = ChatHistory(call_id=story.case.main.call_id, history=entries)
        reader.take_history(story.case, history, story.interaction.messages)

    read_history("Hello")
    story.tell("on_call_transfer", previous_call_id=MAIN["call_id"], call_id="7/9")
    read_history("Hello", "Still there?")
    assert [each.text for each in story.interaction.messages] == ["Hello", "Still there?"]
