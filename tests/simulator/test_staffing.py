import pytest

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.monitoring import Watch
from agent_tui.simulator.records import NO_TEAM, Stage
from agent_tui.simulator.refusal import RefusalError
from agent_tui.simulator.seed import Plan
from tests.simulator.staff import CALLER, answered, call, offered_to, ready


@pytest.fixture
def newcomer(centre):
    agent = centre.staffing.recruit("nia", "secret", "Nia", "Bell")
    centre.staffing.hire(agent)
    centre.staffing.reseat(agent, "7001")
    return ready(centre, "nia")


def accepted(centre, agent, queue):
    centre.messaging.arrive(centre.floor.queues[queue], CALLER, text="Hello", to=agent)
    centre.work.answer(agent.legs[-1])
    return agent.legs[-1]


def test_a_newcomer_gets_what_waits_for_a_skill_as_soon_as_they_have_it(centre, newcomer):
    waiting = call(centre)
    assert waiting.stage is Stage.QUEUED
    centre.staffing.rename_skill("Billing", "Invoices")
    centre.staffing.set_skills(newcomer, ["Invoices"])
    assert offered_to(waiting) == [newcomer]


def test_a_queue_serves_an_agent_for_as_long_as_one_of_their_teams_has_it(centre, newcomer):
    staffing, billing = centre.staffing, centre.floor.queues["Billing"]
    days, nights = staffing.form_team("Days"), staffing.form_team("Nights")
    for team in (days, nights):
        staffing.join_team(newcomer, team)
        staffing.set_queues(team, [billing])
    staffing.disband(days)
    first = call(centre)
    assert (newcomer.team, offered_to(first)) == (nights, [newcomer])
    centre.work.leave(first.customer)
    staffing.leave_team(newcomer, nights)
    assert (newcomer.team, call(centre).stage) == (NO_TEAM, Stage.QUEUED)


def test_a_dismissal_ends_calls_and_queues_all_other_work_again(centre, ana):
    centre.carry(Media.CHAT, Media.EMAIL)
    centre.presence.sign_in(ana, [Media.CHAT, Media.EMAIL])
    sam = ready(centre, "supervisor")
    centre.monitors.start(
        Watch(supervisor=sam, agent=ana, media=Media.VOICE, mode=Monitoring.LISTEN)
    )
    email = accepted(centre, ana, "Email support")
    centre.messaging.park(email, "Later")
    chat, talk = accepted(centre, ana, "Chat sales"), answered(centre, ana, "Sales")
    offer = centre.messaging.arrive(centre.floor.queues["Chat support"], CALLER)
    assert offered_to(offer) == [ana]

    centre.staffing.dismiss(ana)
    centre.messaging.unpark(email.interaction)
    assert {each.stage for each in (email.interaction, chat.interaction, offer)} == {Stage.QUEUED}
    assert (talk.interaction.stage, ana.legs, sam.legs) == (Stage.DONE, [], [])
    assert centre.monitors.watches_by(sam, Media.VOICE) == []
    assert (list(centre.floor.agents), centre.floor.agent_at("5001")) == (["supervisor"], None)
    assert centre.staffing.recruit("agent", "", "Ana", "Souza").key not in {ana.key, sam.key}


def test_another_phone_ends_only_the_calls(centre, ana):
    centre.carry(Media.CHAT)
    centre.presence.sign_in(ana, [Media.CHAT])
    chat = accepted(centre, ana, "Chat support")
    answered(centre, ana, "Sales")
    with pytest.raises(RefusalError, match="someone else's"):
        centre.staffing.reseat(ana, "5002")
    centre.staffing.reseat(ana, "7001")
    assert (ana.legs, list(ana.channels), ana.extension) == ([chat], [Media.CHAT], "7001")


def test_a_busy_centre_goes_on_while_its_colleagues_are_dismissed(clock):
    centre = Centre(Plan(colleagues=8, traffic=0.3), clock)
    centre.carry(Media.CHAT, Media.EMAIL)
    for colleague in [each for each in centre.floor.agents.values() if each.simulated]:
        clock.advance(40)
        centre.staffing.dismiss(colleague)
    clock.advance(300)
    stages = {each.stage for each in centre.floor.interactions.values()}
    assert stages == {Stage.QUEUED, Stage.DONE}
