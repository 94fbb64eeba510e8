import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.destination import DestinationKind
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media


async def reason(shift, name):
    return next(each for each in await shift.desk.backend.reasons() if each.name == name)


async def test_going_ready_brings_a_waiting_call(site, shift):
    for colleague in site.centre.floor.agents.values():
        if colleague.simulated:
            site.centre.presence.sign_out(colleague)
    site.call(to=None)
    await shift.do(commands.GoReady())
    await shift.until_state(InteractionState.RINGING)
    assert shift.state.agent.state.availability is Availability.READY


async def test_not_ready_takes_one_of_the_servers_reasons(site, shift):
    await shift.do(commands.GoReady())
    await shift.do(commands.GoNotReady(await reason(shift, "Lunch")))
    assert shift.state.current.reason.name == "Lunch"
    assert (site.agent.presence, site.agent.reason.name) == (Availability.NOT_READY, "Lunch")


async def test_not_ready_needs_no_reason(site, shift):
    await shift.do(commands.GoReady())
    await shift.do(commands.GoNotReady())
    assert site.agent.presence is Availability.NOT_READY


async def test_a_state_set_elsewhere_shows(site, shift):
    site.centre.presence.choose(site.agent, Availability.READY)
    await shift.until(lambda: shift.state.current.availability is Availability.READY)


async def test_an_agent_who_was_signed_out_elsewhere_can_go_ready_again(site, shift):
    site.centre.presence.sign_out(site.agent)
    await shift.until(lambda: shift.state.current.availability is Availability.OFFLINE)
    await shift.do(commands.GoReady())
    assert site.agent.presence is Availability.READY


async def test_a_state_chosen_during_a_call_waits_as_next(site, shift):
    call = await shift.answer()
    assert shift.state.next is None
    await shift.do(commands.GoNotReady(await reason(shift, "Lunch")))
    assert shift.state.current.availability is Availability.BUSY
    assert shift.state.next.reason.name == "Lunch"

    site.hang_up(call)
    await shift.until_state(InteractionState.WRAP_UP)
    assert shift.state.next.reason.name == "Lunch"
    await shift.on_call(commands.FinishWrapUp)
    await shift.until(lambda: shift.state.current.availability is Availability.NOT_READY)
    assert shift.state.current.reason.name == "Lunch"
    await shift.until(lambda: not site.agent.legs)
    assert site.agent.reason.name == "Lunch"


async def test_a_state_chosen_during_wrap_up_does_not_cut_it_short(site, shift):
    site.hang_up(await shift.answer("Sales"))
    await shift.until_state(InteractionState.WRAP_UP)
    await shift.do(commands.GoNotReady(await reason(shift, "Break")))
    assert shift.state.current.availability is Availability.WRAP_UP
    assert shift.state.next.reason.name == "Break"


async def test_a_missed_offer_leaves_the_agent_not_ready(site, shift):
    await shift.do(commands.GoReady())
    call = site.call()
    await shift.until_state(InteractionState.RINGING)
    site.clock.advance(call.queue.ring_seconds)
    await shift.until_idle()
    await shift.until(lambda: shift.state.current.availability is Availability.NOT_READY)


@pytest.mark.needs({commands.GoWrapUp})
async def test_an_agent_can_go_into_wrap_up_with_no_call(site, shift):
    await shift.do(commands.GoWrapUp(await reason(shift, "Paperwork")))
    assert shift.state.current.availability is Availability.WRAP_UP
    assert (site.agent.presence, site.agent.reason.name) == (Availability.WRAP_UP, "Paperwork")


@pytest.mark.needs({commands.SetChannel})
async def test_one_channel_can_be_switched_off(site, shift):
    await shift.do(commands.GoReady())
    await shift.do(commands.SetChannel(Media.CHAT, ready=False))
    assert shift.state.agent.channels[Media.VOICE]
    assert site.agent.channels[Media.VOICE]
    assert not site.agent.channels.get(Media.CHAT)
    await shift.do(commands.SetChannel(Media.CHAT, ready=True))
    assert site.agent.channels[Media.CHAT]


@pytest.mark.needs({commands.SetDoNotDisturb})
async def test_do_not_disturb_goes_on_and_off(site, shift):
    for on in (True, False):
        await shift.do(commands.SetDoNotDisturb(on))
        assert shift.state.agent.do_not_disturb is site.agent.do_not_disturb is on


@pytest.mark.needs({commands.SetForwarding})
async def test_forwarding_goes_on_and_off(site, shift):
    for number in ("+12025550177", None):
        await shift.do(commands.SetForwarding(number))
        assert shift.state.agent.forward_to == site.agent.forward_to == number


@pytest.mark.needs({commands.Dial})
async def test_the_directory_lists_queues_and_colleagues_with_their_availability(shift):
    directory = await shift.desk.backend.directory()
    queues = {entry.name for entry in directory if entry.kind is DestinationKind.QUEUE}
    assert queues == {"Billing", "Sales", "Support"}
    assert (await shift.colleague("ben.okafor")).availability is Availability.READY
    assert (await shift.colleague("ines.costa")).availability is Availability.NOT_READY
    assert not {entry.name for entry in directory} & {"agent", "Ana Souza"}
