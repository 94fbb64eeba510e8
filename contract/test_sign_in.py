import socket

import pytest

from agent_tui.desk.state import LinkStatus
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import CredentialsError, UnreachableError
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui_contract.shift import CALLER, CONSULTING, ON_HOLD, TALKING


async def test_an_agent_signs_in_as_not_ready(site, shift):
    agent = shift.state.agent
    assert shift.state.link.status is LinkStatus.LIVE
    assert (agent.user, agent.extension) == ("agent", "5001")
    assert agent.state.availability is Availability.NOT_READY
    assert site.agent.presence is Availability.NOT_READY
    assert not shift.desk.warnings


async def test_a_backend_claims_just_what_its_vendor_offers(vendor, site):
    key = vendor.media_setting
    shift = await site.sign_in(**{key: site.server.values_for("agent")[key]} if key else {})
    assert shift.desk.backend.commands == vendor.commands
    for medium, offered in {Media.VOICE: vendor.call_commands, **vendor.media}.items():
        on_interactions = {
            each for each in offered if issubclass(each, commands.InteractionCommand)
        }
        assert shift.desk.backend.commands_in(medium) == on_interactions, medium


async def test_signing_out_takes_the_agent_out_of_routing(site, shift):
    await shift.do(commands.GoReady())
    await shift.desk.sign_out()
    assert site.agent.presence is Availability.OFFLINE


@pytest.mark.parametrize("wrong", [{"password": "guess"}, {"user": "nobody"}], ids=str)
async def test_wrong_credentials_are_named_as_such(site, wrong):
    site.settings = site.settings | wrong
    with pytest.raises(CredentialsError) as refusal:
        await site.sign_in()
    assert "guess" not in str(refusal.value)
    assert site.agent.presence is Availability.OFFLINE


async def test_a_wrong_password_does_not_take_over_someone_who_is_signed_in(site, shift):
    await shift.do(commands.GoReady())
    with pytest.raises(CredentialsError):
        await site.sign_in(password="guess")
    assert site.agent.presence is Availability.READY


async def test_an_unreachable_server_is_named(site):
    with socket.socket() as nobody_listening:
        nobody_listening.bind(("127.0.0.1", 0))
        address = "{}:{}".format(*nobody_listening.getsockname())
        with pytest.raises(UnreachableError, match=address):
            await site.sign_in(url=f"http://{address}")


@pytest.fixture
def at_the_phone(site):
    """The agent took a call at the desk phone, before opening the desktop."""
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    site.centre.presence.choose(site.agent, Availability.READY)
    site.call()
    site.centre.work.answer(site.agent.legs[0])
    return site.agent.legs[0]


async def test_sign_in_picks_up_a_break(site):
    lunch = site.centre.floor.reasons[1]
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    site.centre.presence.choose(site.agent, Availability.NOT_READY, lunch)
    shift = await site.sign_in()
    assert shift.state.current.reason.name == "Lunch"


async def test_sign_in_picks_up_a_call(site, at_the_phone):
    shift = await site.sign_in()
    assert shift.parties == TALKING
    assert shift.interaction.customer.address == CALLER
    assert shift.state.agent.state.availability is Availability.READY
    await shift.on_call(commands.HangUp)
    assert not at_the_phone.is_live


@pytest.mark.needs({commands.Hold})
async def test_sign_in_picks_up_a_held_call(site, at_the_phone):
    site.centre.calls.hold(at_the_phone)
    shift = await site.sign_in()
    assert shift.parties == ON_HOLD
    await shift.on_call(commands.Retrieve)
    assert shift.parties == TALKING


@pytest.mark.needs({commands.CompleteTransfer})
async def test_sign_in_picks_up_a_consult(site, at_the_phone):
    site.centre.calls.consult(at_the_phone, "5003")
    site.let_them_answer()
    shift = await site.sign_in()
    assert shift.parties == CONSULTING
    await shift.on_call(commands.CompleteTransfer)
    assert {leg.address for leg in at_the_phone.others} == {CALLER, "5003"}


async def test_sign_in_picks_up_an_offer(site):
    site.centre.presence.sign_in(site.agent, [Media.VOICE])
    site.call()
    shift = await site.sign_in()
    assert shift.interaction.state is InteractionState.RINGING
    await shift.on_call(commands.Answer)
    assert shift.parties == TALKING
