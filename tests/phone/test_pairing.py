"""A desk with a phone, on each vendor's mock."""

import pytest

from agent_tui.desk.desk import Desk
from agent_tui.domain import commands as c
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.events import CommandFailed, Snapshot
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media
from agent_tui.domain.phone import PhoneStatus
from agent_tui.phone.pairing import showing, silences
from agent_tui.phone.protocol import PhoneError
from agent_tui_contract.shift import CALLER, NEVER, Shift, open_site
from tests.phone.fake_phone import FakePhone

STRANGER = "+12025550199"
on_one = pytest.mark.parametrize("backend", ["interact"])
on_all = pytest.mark.parametrize("backend", ["genesys", "openscape", "interact"])


@pytest.fixture
def phone():
    return FakePhone()


@pytest.fixture
async def shift(backend, clock, phone, monkeypatch):
    monkeypatch.setattr(showing, "DIRECT_SECONDS", NEVER)
    monkeypatch.setattr(silences, "APART_SECONDS", 0.01)
    async with open_site(backend, clock, settings={"channels": "voice"}) as site:
        connection = site.plugin.connection(site.values())
        site.desks.append(desk := Desk(site.plugin, connection, confirm_seconds=NEVER, phone=phone))
        await desk.open()
        shift = Shift(site, desk)
        await shift.do(c.GoReady())
        yield shift


def complaints(shift):
    return [each.message for each in shift.updates if isinstance(each, CommandFailed)]


async def resync(shift):
    seen = len(shift.updates)
    shift.desk.resync()
    await shift.until(lambda: any(isinstance(each, Snapshot) for each in shift.updates[seen:]))


async def answer(shift, phone):
    leg, call = phone.ring(CALLER), shift.site.call()
    await shift.on_call(c.Answer)
    await shift.until(lambda: leg in phone.picked_up and c.Hold in shift.interaction.allows)
    return call, leg


@on_all
async def test_a_ring_is_picked_up_once_and_ends_with_the_vendors_call(shift, phone):
    call, leg = await answer(shift, phone)
    await resync(shift)
    shift.site.hang_up(call)
    await shift.until(lambda: not phone.state.calls)
    assert (phone.picked_up, complaints(shift)) == ([leg], [])


@on_all
async def test_an_answer_waits_for_its_own_ring_and_the_legs_end_hangs_up(shift, phone):
    call = shift.site.call()
    await shift.on_call(c.Answer)
    await resync(shift)
    phone.ring(STRANGER)
    leg = phone.ring(CALLER)
    await shift.until(lambda: phone.picked_up)
    phone.lose(leg)
    await shift.until(lambda: not call.live_legs)
    assert (phone.picked_up, complaints(shift)) == ([leg], [])


@on_all
async def test_an_answer_that_is_refused_as_already_done_is_no_error(shift, phone):
    leg, call = phone.ring(CALLER), shift.site.call()
    offer = await shift.until_state(InteractionState.RINGING)
    shift.site.centre.work.answer(call.live_legs[-1])
    await shift.do(c.Answer(offer.id))
    await shift.until(lambda: phone.picked_up and c.Hold in shift.interaction.allows)
    shift.site.hang_up(call)  # its event follows a refusal that comes by event
    await shift.until(lambda: not phone.state.calls)
    assert (phone.picked_up, complaints(shift)) == ([leg], [])


@on_all
async def test_a_dialled_call_connects_its_own_leg_alone(shift, phone):
    await shift.do(c.Dial(Destination(CALLER)))
    phone.ring(STRANGER)
    leg = phone.ring(CALLER)
    phone.ring(CALLER)
    await shift.until(lambda: phone.picked_up)
    await shift.on_call(c.HangUp)
    await shift.until(lambda: leg not in {each.id for each in phone.state.calls})
    assert phone.picked_up == [leg]


@on_all
async def test_rejecting_turns_the_leg_away(shift, phone):
    shift.site.call()
    await shift.until_state(InteractionState.RINGING)
    phone.ring(CALLER)
    await shift.on_call(c.Reject)
    await shift.until(lambda: not phone.state.calls)
    assert phone.picked_up == []


@on_all
async def test_mute_and_tones_use_the_phone_where_the_vendor_lacks_them(shift, phone, backend):
    _, leg = await answer(shift, phone)
    await shift.on_call(c.Mute)
    await shift.on_call(c.SendDtmf, "12")
    await resync(shift)
    by_phone = backend != "genesys"
    assert shift.interaction.muted
    assert phone.state.calls[0].muted is by_phone
    assert phone.tones == [(leg, "12")] * by_phone
    assert shift.interaction.allows <= shift.desk.backend.commands_in(Media.VOICE)


@on_all
async def test_a_consult_and_its_transfer_leave_the_customer_connected(shift, phone):
    call, _ = await answer(shift, phone)
    await shift.consult()
    await shift.on_call(c.CompleteTransfer)
    await shift.until(lambda: not phone.state.calls)
    assert (len(call.live_legs), complaints(shift)) == (2, [])


@on_all
async def test_a_call_whose_phone_dies_is_held_and_rejoined(shift, phone):
    await answer(shift, phone)
    phone.die()
    await shift.until_state(InteractionState.HELD)
    assert complaints(shift) == [silences.DIED_HOLDING]
    phone.become(status=PhoneStatus.REGISTERED)
    await shift.on_call(c.Retrieve)
    leg = phone.ring(CALLER)
    await shift.until(lambda: leg in phone.picked_up)


@on_one
async def test_a_mute_that_fails_does_not_show(shift, phone):
    await answer(shift, phone)
    phone.problem = "The phone did not answer."
    with pytest.raises(PhoneError):
        await shift.on_call(c.Mute)
    assert not shift.interaction.muted


@on_one
async def test_a_direct_call_shows_and_is_answered_when_asked(shift, phone, monkeypatch):
    monkeypatch.setattr(showing, "DIRECT_SECONDS", 0.01)
    leg = phone.ring("5002")
    offer = await shift.until_state(InteractionState.RINGING)
    await resync(shift)
    assert (offer.customer.address, phone.picked_up) == ("5002", [])
    await shift.on_call(c.Answer)
    with pytest.raises(RefusedError, match="End the direct call"):
        await shift.do(c.Dial(Destination(CALLER)))
    await shift.on_call(c.HangUp)
    assert (phone.picked_up, phone.state.calls, shift.interactions) == ([leg], (), [])


@on_one
async def test_a_dial_that_is_refused_picks_nothing_up(shift, phone, monkeypatch):
    async def refuse(_command):
        raise RefusedError("No.")

    monkeypatch.setattr(shift.desk.backend.vendor, "perform", refuse)
    with pytest.raises(RefusedError):
        await shift.do(c.Dial(Destination(CALLER)))
    phone.ring(CALLER)
    await resync(shift)
    assert phone.picked_up == []


@on_one
async def test_the_desk_works_as_ever_while_the_phone_is_missing(shift, phone):
    phone.become(status=PhoneStatus.MISSING)
    shift.site.call()
    await shift.on_call(c.Answer)
    await shift.on_call(c.HangUp)
    assert shift.desk.backend.commands == shift.desk.backend.vendor.commands
    assert (shift.state.phone.status, complaints(shift)) == (PhoneStatus.MISSING, [])
