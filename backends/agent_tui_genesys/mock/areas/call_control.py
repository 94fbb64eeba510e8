"""Basic call control, and recording."""

from aiohttp import hdrs
from pydantic import Field

from agent_tui.domain.interaction import Recording
from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg
from agent_tui.simulator.refusal import require
from agent_tui_genesys.mock.endpoints import CALL, DEVICE, Area, named
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters
from agent_tui_genesys.mock.resources.capabilities import Capability, capabilities
from agent_tui_genesys.mock.status import ApiError, Status

_RECORDING_MARKS = {Recording.ON: "ON", Recording.PAUSED: "PAUSED", Recording.OFF: "OFF"}

area = Area("voice")


class _Tones(Parameters):
    digits: str = Field(pattern=r"^[0-9]+$")


class _KeypadTones(_Tones):
    digits: str = Field(pattern=r"^[0-9*#]+$")


@area.operation("Answer", CALL)
def answer(exchange: Exchange) -> None:
    leg = exchange.call(Capability.ANSWER)
    exchange.centre.keeper_of(leg).answer(leg)


@area.operation("Reject", CALL)
def reject(exchange: Exchange) -> None:
    exchange.centre.work.reject(exchange.call(Capability.REJECT))


@area.operation("Hold", CALL)
def hold(exchange: Exchange) -> None:
    exchange.centre.calls.hold(exchange.call(Capability.HOLD))


@area.operation("Retrieve", CALL)
def retrieve(exchange: Exchange) -> None:
    exchange.centre.calls.retrieve(exchange.call(Capability.RETRIEVE))


@area.operation("Hangup", CALL)
def hangup(exchange: Exchange) -> None:
    leg = exchange.call(Capability.HANGUP)
    exchange.centre.keeper_of(leg).leave(leg)


@area.operation("SendDtmf", CALL, when=named("SendDtmf", "SendDTMF"))
def send_dtmf(exchange: Exchange) -> None:
    digits = exchange.read(_KeypadTones if exchange.site.quirks.full_keypad else _Tones).digits
    exchange.centre.calls.send_tones(exchange.call(Capability.SEND_DTMF), digits)


@area.operation("MuteCall", CALL)
def mute_call(exchange: Exchange) -> None:
    exchange.centre.calls.set_muted(exchange.call(Capability.MUTE), muted=True)


@area.operation("UnmuteCall", CALL, when=named("UnmuteCall", "UnMuteCall"))
def unmute_call(exchange: Exchange) -> None:
    exchange.centre.calls.set_muted(exchange.call(Capability.UNMUTE), muted=False)


@area.operation("StartCallRecording", CALL)
def start_call_recording(exchange: Exchange) -> None:
    leg = _record(exchange, Capability.START_RECORDING, Recording.ON)
    exchange.site.recorder.start(exchange.agent, leg.interaction)


@area.operation("PauseCallRecording", CALL)
def pause_call_recording(exchange: Exchange) -> None:
    _record(exchange, Capability.PAUSE_RECORDING, Recording.PAUSED)


@area.operation("ResumeCallRecording", CALL)
def resume_call_recording(exchange: Exchange) -> None:
    _record(exchange, Capability.RESUME_RECORDING, Recording.ON)


@area.operation("StopCallRecording", CALL)
def stop_call_recording(exchange: Exchange) -> None:
    _record(exchange, Capability.STOP_RECORDING, Recording.OFF)


@area.operation("StopCallRecording", DEVICE)  # only StartCallRecording's overview has this path
def stop_recording_at_device(exchange: Exchange) -> None:
    _require_headers(exchange)
    exchange.require_device()
    site, legs = exchange.site, exchange.agent.legs_in(Media.VOICE)
    recorded = [leg for leg in legs if Capability.STOP_RECORDING in capabilities(site, leg)]
    require(recorded, "No call is being recorded.")
    for leg in recorded:
        _set_recording(exchange, leg, Recording.OFF)


def _record(exchange: Exchange, capability: Capability, recording: Recording) -> Leg:
    _require_headers(exchange)
    leg = exchange.call(capability)
    _set_recording(exchange, leg, recording)
    return leg


def _require_headers(exchange: Exchange) -> None:
    for header in (hdrs.AUTHORIZATION, hdrs.ORIGIN):  # mandatory for these four operations alone
        if header not in exchange.request.headers:
            raise ApiError(Status.MISSING_PARAMETER, f"The {header} header is missing.")


def _set_recording(exchange: Exchange, leg: Leg, recording: Recording) -> None:
    """The switch's mark in the attached data comes with the same notification."""
    leg.interaction.data = leg.interaction.data | {"GSIP_RECORD": _RECORDING_MARKS[recording]}
    exchange.centre.calls.set_recording(leg, recording)
