import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import lines
from agent_tui.simulator.accounts import Measure
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import LegState, Stage
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.seed import Plan
from tests.simulator.staff import answered, call, offered_to, ready


@pytest.fixture
def centre(clock):
    """Its one colleague, Ben, knows Billing and Sales, and not Support."""
    centre = Centre(Plan(colleagues=1), clock)
    centre.carry(Media.CHAT)
    return centre


@pytest.fixture
def sam(centre):
    sam = centre.floor.agents["supervisor"]
    centre.presence.sign_in(sam, [Media.VOICE, Media.CHAT])
    return sam


@pytest.fixture
def ben(centre):
    return centre.floor.agents["ben.okafor"]


@pytest.fixture
def watch(centre, sam):
    def start(agent, media=Media.VOICE, mode=Monitoring.LISTEN, **terms):
        terms.setdefault("supervisor", sam)
        watch = Watch(agent=agent, media=media, mode=mode, **terms)
        centre.monitors.start(watch)
        return watch

    return start


def chat_with(centre, agent):
    chat = centre.messaging.arrive(centre.floor.queues["Chat support"], "maria", to=agent)
    centre.work.answer(agent.legs[-1])
    return chat


@pytest.mark.parametrize("mode", Monitoring)
def test_a_monitor_is_no_party_and_has_no_wrap_up(centre, ana, sam, watch, clock, mode):
    leg = answered(centre, ana, "Support")
    watch(ana, mode=mode)
    assert [each.watched for each in sam.legs] == [leg]
    assert leg.others == [leg.interaction.customer]
    clock.advance(10)
    centre.work.leave(leg)
    assert (sam.legs, leg.interaction.live_legs) == ([], [])
    centre.work.finish(leg)
    today = centre.queue_book.accounts[centre.floor.queues["Support"]].today(clock.now())
    assert (today[Measure.INBOUND], today[Measure.TALK_SECONDS]) == (1, 10)
    assert not centre.agent_book.sheet(sam).today(clock.now())


def test_queues_pass_over_a_monitor_until_they_leave(centre, ana, sam, watch):
    centre.presence.choose(sam, Availability.READY)
    watch(ana, Media.CHAT)
    chat = chat_with(centre, ana)
    answered(centre, ana)
    waiting = call(centre, "Support")
    assert waiting.is_queued
    centre.monitors.leave(chat.monitors[0])
    assert (offered_to(waiting), chat.stage) == ([sam], Stage.ACTIVE)


@pytest.mark.parametrize("once", [False, True])
def test_a_call_is_joined_as_it_is_answered(centre, ana, sam, watch, once):
    watch(ana, once=once)
    joined = []
    for _ in range(2):
        leg = centre.calls.dial(ana, "+12025550150")
        assert not sam.legs
        centre.work.answer(leg.others[0])
        joined.append(bool(sam.legs))
        centre.work.leave(leg)
    assert joined == [True, not once]


@pytest.mark.parametrize("follows", [False, True])
def test_a_monitor_follows_a_transfer_or_leaves_with_the_agent(centre, ana, sam, watch, follows):
    watch(ana, follows=follows)
    centre.calls.transfer(answered(centre, ana), centre.floor.queues["Support"].number)
    assert bool(sam.legs) is follows


def test_a_monitor_moves_with_a_consult_that_is_completed(centre, ana, ben, sam, watch):
    watch(ben)
    leg = answered(centre, ana)
    consult = centre.calls.consult(leg, ben.extension)
    centre.work.answer(ben.legs[0])
    assert [each.interaction for each in sam.legs] == [consult.interaction]
    centre.calls.complete_transfer(leg)
    assert [each.interaction for each in sam.legs] == [leg.interaction]


def test_a_monitor_who_does_not_answer_disturbs_nobody(centre, ana, sam, watch, clock):
    leg = answered(centre, ana)
    watch(ana, rings=True)
    assert sam.legs[0].state is LegState.RINGING
    clock.advance(45)
    assert (sam.legs, leg.interaction.stage) == ([], Stage.ACTIVE)


def test_a_phone_has_one_watcher_who_is_a_supervisor(centre, ana, ben, sam, watch):
    for agent, supervisor, cause in ((sam, sam, "themselves"), (ben, ana, "Only a supervisor")):
        with pytest.raises(RefusalError, match=cause):
            watch(agent, supervisor=supervisor)
    watch(ana)
    latest = watch(ben)
    assert centre.monitors.watches_by(sam, Media.VOICE) == [latest]
    ana.supervisor = True
    with pytest.raises(RefusalError, match="Another supervisor"):
        watch(ben, supervisor=ready(centre, "agent"))


def test_the_mode_decides_who_may_be_written_to(centre, ana, watch):
    watch(ana, Media.CHAT)
    chat = chat_with(centre, ana)
    (monitor,) = chat.monitors
    with pytest.raises(RefusalError):
        centre.messaging.say(monitor, "Unheard", private=True)
    centre.monitors.switch(monitor, Monitoring.COACH)
    with pytest.raises(RefusalError):
        centre.messaging.say(monitor, "Unheard")
    centre.messaging.say(monitor, "To Ana", private=True)
    centre.monitors.switch(monitor, Monitoring.BARGE)
    centre.messaging.say(monitor, "To all")
    assert [each.text for each in chat.messages] == ["To Ana", "To all"]


def test_signing_out_ends_watches_and_chats(centre, ana, sam, watch):
    watch(ana, Media.CHAT)
    chat_with(centre, ana)
    centre.presence.sign_out(sam, [Media.CHAT])
    assert (sam.legs, centre.monitors.watches_by(sam, Media.CHAT)) == ([], [])


def test_a_colleague_writes_only_while_somebody_reads(centre, ben, sam, watch, clock):
    chat = chat_with(centre, ben)
    watching = watch(ben, Media.CHAT)
    clock.advance(5)
    assert not chat.messages
    monitor = centre.monitors.intrude(watching, ben.legs[0])
    clock.advance(8)
    centre.monitors.leave(monitor)
    clock.advance(6)
    assert [each.sender for each in chat.messages] == ["agent", "customer"]

    centre.monitors.intrude(watching, ben.legs[0])
    clock.advance(120)
    assert tuple(each.text for each in chat.messages) == lines.DIALOGUE
    assert (chat.stage, sam.legs) == (Stage.DONE, [])


def test_a_colleague_does_not_hang_up_on_one_who_barges(centre, ben, sam, watch, clock):
    watch(ben, mode=Monitoring.BARGE)
    leg = answered(centre, ben)
    clock.advance(120)
    assert leg.is_live
    centre.monitors.switch(sam.legs[0], Monitoring.LISTEN)
    clock.advance(45)
    assert (leg.is_live, sam.legs) == (False, [])
