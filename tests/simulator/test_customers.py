"""The customers of the traffic."""

import re
from itertools import pairwise
from random import Random

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.cast.arrivals import FOLLOW_UP_SECONDS, MOST_BACKLOG
from agent_tui.simulator.cast.customers import (
    ASKED_TO_WAIT_SECONDS,
    HOLD_SECONDS,
    NUDGE_SECONDS,
    PATIENCE_SECONDS,
)
from agent_tui.simulator.cast.keyboard import READ_SECONDS, TYPE_SECONDS
from agent_tui.simulator.cast.personas import CONCERNS, made_up_persona
from agent_tui.simulator.records import Sender, Stage
from tests.simulator.staff import answered

REPLY_SECONDS = READ_SECONDS + TYPE_SECONDS


@pytest.fixture
def take(centre, clock):
    """Gives Ana's leg of the first arrival, after which the traffic stops."""

    def take(media):
        centre.carry(Media.CHAT, Media.EMAIL)
        ana = centre.floor.agents["agent"]
        centre.presence.sign_in(ana, [media])
        centre.presence.choose(ana, Availability.READY)
        centre.cast.set_traffic(0.01)
        while not ana.legs:
            clock.advance(1)
        centre.cast.set_traffic(0)
        centre.work.answer(ana.legs[0])
        return ana.legs[0]

    return take


@pytest.fixture
def chat(take):
    return take(Media.CHAT)


@pytest.fixture
def ask(centre, clock, chat):
    def ask(*texts, **more):
        for text in texts:
            centre.messaging.say(chat, text, **more)
            clock.advance(2)
        clock.advance(REPLY_SECONDS - 2)
        last = chat.interaction.messages[-1]
        assert last.sender is Sender.CUSTOMER
        return last.text

    return ask


def written_by_customer(leg):
    return [each.text for each in leg.interaction.messages[1:] if each.sender is Sender.CUSTOMER]


@pytest.mark.parametrize(
    ("question", "wanted"),
    [
        ("What is your account number?", {"Account"}),
        ("account number please", {"Account"}),
        ("Hi, my name is Ana. Could I have the order number?", {"Order"}),
        ("Please confirm your name and address.", {"Name", "Address"}),
        ("What's the name on the account?", {"Name"}),
        ("Who am I speaking to?", {"Name"}),
        ("Which phone number can we call", {"Phone"}),
        ("What is your email address?", {"Email"}),
        ("Is your account 11111?", {"Account"}),
        ("I have updated your account and your address.", set()),
    ],
)
def test_a_customer_gives_just_the_details_that_are_asked_for(chat, ask, question, wanted):
    customer = chat.interaction.customer
    known = {key: chat.interaction.data[key] for key in ("Account", "Order", "Address", "Phone")}
    known |= {"Name": customer.name, "Email": customer.address}
    answer = ask(question)
    assert {key for key, value in known.items() if value in answer} == wanted


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("Did you pay by card?", "Yes."),
        ("Have you tried turning it off?", "Yes, and it made no difference."),
        ("One moment, please.", "Sure, I'll wait."),
        ("Can you hold on a minute?", "Sure, I'll wait."),
        ("I\N{RIGHT SINGLE QUOTATION MARK}m sorry about that.", "That's all right."),
        ("I have refunded it.", "That's great, thank you!"),
        ("See https://example.com/help?order=1", "Thanks, I have the page open."),
        ("Anything else?", "Only what I wrote about. Can you sort that out?"),
        ("It is fixed. Anything else?", "That's great, thank you! No, that was all, thank you."),
    ],
)
def test_a_customer_reacts_to_what_is_written(ask, text, answer):
    assert ask(text) == answer


def test_a_customer_thanks_for_a_file(centre, ask):
    assert "the file" in ask("", file=centre.floor.store("a.txt", "text/plain", b"a"))


def test_a_customer_tells_their_own_story_and_never_the_same_line_twice_running(chat, ask):
    data = chat.interaction.data
    [concern] = [each for each in CONCERNS if each.reason == data["Reason"]]
    assert ask("When did it begin?") == concern.since
    told = [ask(text) for text in ("How can I help?", "It can't be fixed.", *["Hm {0}"] * 10)]
    assert told[:3] == [each.format(order=data["Order"]) for each in concern.details]
    assert all(one != other for one, other in pairwise(told))


def test_quick_messages_get_one_answer_and_a_private_one_none(centre, clock, chat, ask):
    answer = ask("Sorry for the wait.", "Your account?", "And the order?")
    centre.messaging.say(chat, "What is your name?", private=True)
    clock.advance(30)
    assert written_by_customer(chat) == [answer]
    assert all(chat.interaction.data[key] in answer for key in ("Account", "Order"))


def test_a_customer_says_goodbye_and_leaves_after_a_farewell(clock, chat, ask):
    assert "Goodbye" in ask("Have a nice day!")
    clock.advance(REPLY_SECONDS)
    assert chat.interaction.stage is Stage.WRAP_UP


def test_a_customer_left_unanswered_nudges_and_then_leaves(clock, chat):
    clock.advance(NUDGE_SECONDS - 1)
    assert written_by_customer(chat) == []
    clock.advance(2 * NUDGE_SECONDS)
    assert (len(written_by_customer(chat)), chat.is_live) == (2, True)
    clock.advance(REPLY_SECONDS)
    assert "I have to go" in written_by_customer(chat)[-1]
    assert not chat.is_live


def test_a_customer_who_was_asked_to_wait_waits_longer(clock, chat, ask):
    ask("Let me check.")
    clock.advance(ASKED_TO_WAIT_SECONDS - 1)
    assert len(written_by_customer(chat)) == 1
    clock.advance(1)
    assert "still there" in written_by_customer(chat)[-1]


def test_a_customer_does_not_nudge_an_agent_who_has_begun_to_type(centre, clock, chat):
    clock.advance(NUDGE_SECONDS - 1)
    centre.messaging.set_typing(chat, typing=True)
    clock.advance(NUDGE_SECONDS - 1)
    assert written_by_customer(chat) == []


def test_a_chat_that_is_handed_to_an_empty_queue_is_abandoned(centre, clock, chat):
    centre.messaging.transfer(chat, chat.interaction.queue)
    centre.presence.choose(chat.agent, Availability.NOT_READY)
    clock.advance(PATIENCE_SECONDS[0] - 1)
    assert chat.interaction.is_queued
    clock.advance(PATIENCE_SECONDS[1])
    assert not chat.interaction.customer.is_live


def test_a_caller_hangs_up_on_a_long_hold_but_never_while_talking(centre, clock, take):
    leg = take(Media.VOICE)
    centre.calls.hold(leg)
    clock.advance(HOLD_SECONDS[0] - 1)
    centre.calls.retrieve(leg)
    clock.advance(3600)
    assert leg.is_live
    centre.calls.hold(leg)
    clock.advance(HOLD_SECONDS[1])
    assert not leg.is_live


def test_the_customers_of_a_script_do_nothing_by_themselves(centre, clock, ana):
    centre.carry(Media.CHAT)
    centre.cast.set_traffic(0.001)
    held = answered(centre, ana)
    centre.calls.hold(held)
    queue = centre.floor.queues["Chat support"]
    waiting, chat = (centre.messaging.arrive(queue, "maria", to=to) for to in (None, ana))
    centre.work.answer(chat.legs[1])
    centre.messaging.say(chat.legs[1], "What is your name? Goodbye!")
    clock.advance(3600)
    assert (held.is_live, waiting.is_queued, chat.stage) == (True, True, Stage.ACTIVE)
    assert len(chat.messages) == 1


def test_an_email_is_never_abandoned_and_the_backlog_has_a_limit(centre, clock):
    centre.carry(Media.EMAIL)
    for name in ("Billing", "Sales", "Support", "Email sales"):
        del centre.floor.queues[name]
    centre.cast.set_traffic(0.2)
    clock.advance(1500)
    assert {each.stage for each in centre.floor.interactions.values()} == {Stage.QUEUED}
    assert len(centre.floor.interactions) == MOST_BACKLOG


def test_an_email_that_asks_for_a_detail_gets_one_follow_up(centre, clock, take):
    leg = take(Media.EMAIL)
    first, ana = leg.interaction, leg.agent
    centre.presence.choose(ana, Availability.NOT_READY)
    centre.cast.set_traffic(1e-6)

    def answer(leg):
        centre.messaging.say(leg, "What is your account number?\n> What is your name?")
        centre.work.leave(leg)
        clock.advance(FOLLOW_UP_SECONDS[1])
        return [each for each in first.queue.waiting if each.subject.startswith("Re: ")]

    [follow_up] = answer(leg)
    assert follow_up.customer.address == first.customer.address
    assert follow_up.messages[0].text == f"My account number is {first.data['Account']}."
    assert answer(centre.messaging.take(ana, follow_up)) == []


def test_everyone_is_fictional_and_keeps_their_own_details():
    random = Random(1)
    people = {
        (each.name, each.phone, each.email, each.account, each.address)
        for each in (made_up_persona(random) for _ in range(1000))
    }
    names, phones, emails, accounts, _ = map(set, zip(*people, strict=True))
    assert len(people) == len(names) == len(phones) == len(emails) == len(accounts) > 300
    assert all(re.fullmatch(r"\+1\d{3}55501[0-8]\d", each) for each in phones)
    assert all(re.fullmatch(r"[a-z]+\.[a-z]+@example\.com", each) for each in emails)
