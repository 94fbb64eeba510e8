"""Colleagues' breaks, and their chats with a customer who is not of the traffic."""

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.cast import ANSWER_SECONDS
from agent_tui.simulator.cast.breaks import BREAK_SECONDS
from agent_tui.simulator.cast.hosts import SILENCE_SECONDS
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import Sender, Stage
from agent_tui.simulator.seed import Plan

TRICKLE = 1e-6


@pytest.fixture
def centre(clock):
    centre = Centre(Plan(), clock)
    centre.carry(Media.CHAT)
    return centre


@pytest.fixture
def ben(centre):
    return centre.floor.agents["ben.okafor"]


def away(centre):
    colleagues = (each for each in centre.floor.agents.values() if each.simulated)
    return {each: each.reason for each in colleagues if each.presence is not Availability.READY}


def watch_breaks(centre, clock, minutes=120):
    seen = []
    for _ in range(minutes):
        clock.advance(60)
        seen.append(away(centre))
    return seen


def chat_to(centre, agent, text=""):
    return centre.messaging.arrive(centre.floor.queues["Chat support"], "me", text=text, to=agent)


def said_by(sender, chat):
    return [each.text for each in chat.messages if each.sender is sender]


def test_colleagues_take_breaks_with_reasons_and_come_back_a_few_at_a_time(centre, clock):
    centre.cast.set_traffic(TRICKLE)
    seen = watch_breaks(centre, clock)
    reasons = {reason.name for each in seen for reason in each.values()}
    assert reasons == {"Break", "Lunch", "Meeting", "Training"}
    assert {len(each) for each in seen} == {0, 1, 2}


def test_nobody_goes_or_comes_back_without_traffic(centre, clock):
    centre.cast.set_traffic(TRICKLE)
    centre.cast.set_traffic(0)
    at_lunch = away(centre)
    assert at_lunch
    assert all(each == at_lunch for each in watch_breaks(centre, clock))


@pytest.mark.parametrize("colleagues", [0, 3])
def test_a_tiny_centre_spares_nobody(clock, colleagues):
    assert not any(watch_breaks(Centre(Plan(colleagues=colleagues, traffic=TRICKLE), clock), clock))


def test_a_supervisors_order_stands_even_if_given_during_a_break(centre, clock, ben):
    centre.cast.set_traffic(TRICKLE)
    [(at_lunch, lunch)] = away(centre).items()
    centre.presence.choose(at_lunch, Availability.NOT_READY, lunch)
    centre.presence.sign_out(ben)
    assert all(each == {at_lunch: lunch, ben: None} for each in watch_breaks(centre, clock))


def test_an_order_about_something_else_does_not_prolong_a_break(centre, clock):
    centre.cast.set_traffic(TRICKLE)
    [at_lunch] = away(centre)
    centre.presence.set_channel(at_lunch, Media.CHAT, ready=False)
    clock.advance(BREAK_SECONDS[1])
    assert at_lunch.presence is Availability.READY


def test_a_colleague_greets_a_guest_and_answers_what_they_write(centre, clock, ben):
    chat = chat_to(centre, ben)
    for texts in ([], ["Hi!", "I was charged twice."], ["It is 88213"], ["Thanks"], ["Bye"]):
        for text in texts:
            centre.messaging.say(chat.customer, text)
        clock.advance(50)
    assert said_by(Sender.AGENT, chat) == [
        "Hello, this is Ben. What can I do for you?",
        "I can help with that. What is your account number?",
        "I have found your account. I have refunded that. It will take three days.",
        "You're welcome. Is there anything else?",
        "Thank you for getting in touch. Goodbye!",
    ]


def test_a_colleague_ends_a_guests_chat_only_after_a_good_silence(centre, clock, ben):
    chat = chat_to(centre, ben, "Hello")
    clock.advance(2 * SILENCE_SECONDS)
    assert "still there" in chat.messages[-1].text
    centre.messaging.say(chat.customer, "Yes")
    clock.advance(2 * SILENCE_SECONDS)
    assert chat.stage is Stage.ACTIVE
    clock.advance(20)
    assert (chat.stage, "Goodbye" in chat.messages[-1].text) == (Stage.DONE, True)


def test_a_colleague_leaves_a_guest_to_a_person_until_that_person_goes(centre, clock, ana, ben):
    chat = chat_to(centre, ana, "My parcel is late, order 1042")
    centre.work.answer(ana.legs[0])
    centre.messaging.invite(ana.legs[0], ben)
    clock.advance(600)
    assert said_by(Sender.AGENT, chat) == []
    centre.work.leave(ana.legs[0])
    clock.advance(5)
    assert "at the depot" in chat.messages[-1].text


def test_no_words_are_put_in_a_guests_mouth_for_a_supervisor_to_read(centre, clock, ben):
    sam = centre.floor.agents["supervisor"]
    centre.presence.sign_in(sam, [Media.CHAT])
    watch = Watch(supervisor=sam, agent=ben, media=Media.CHAT, mode=Monitoring.LISTEN)
    centre.monitors.start(watch)
    chat = chat_to(centre, ben, "Hello")
    clock.advance(ANSWER_SECONDS + 60)
    assert chat.monitors
    assert said_by(Sender.CUSTOMER, chat) == ["Hello"]
