"""Turns the simulator's changes into the notifications of every medium but voice."""

from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.simulator import changes
from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.digital import im_sessions, transcript
from agent_tui_genesys.mock.digital.announcements import (
    Notification,
    announce,
    announce_state,
    announce_to_all,
)
from agent_tui_genesys.mock.digital.media import MEDIA, SESSIONS
from agent_tui_genesys.mock.digital.states import present_in
from agent_tui_genesys.mock.digital.workbins import announce_item
from agent_tui_genesys.mock.site import Site


def relay(site: Site, change: changes.Change) -> None:
    media = _media_of(change)
    if media in MEDIA and isinstance(change, changes.Rang):
        _attach_profile(site, change.leg)
    if media is Media.IM:
        im_sessions.relay(site, change)
    elif media in SESSIONS:
        _relay_session(site, change)
        _relay_monitoring(site, change)
    elif media in MEDIA:
        _relay_state(site, change)


def _media_of(change: changes.Change) -> Media | None:
    """None for a change that no digital medium tells of."""
    match change:
        case changes.Dialled(leg) | changes.Rang(leg) | changes.Answered(leg) | changes.Took(leg):
            return leg.interaction.media
        case changes.Left(leg) | changes.WrapUpEnded(leg) | changes.TypingChanged(leg):
            return leg.interaction.media
        case changes.Queued(about) | changes.DataChanged(about) | changes.Said(about):
            return about.media
        case changes.MonitorRang(leg) | changes.MonitorJoined(leg):
            return leg.interaction.media
        case changes.MonitorSwitched(leg) | changes.MonitorLeft(leg):
            return leg.interaction.media
    return None


def _attach_profile(site: Site, offered: Leg) -> None:
    """As a routing strategy does, once it has identified the contact."""
    case, customer = site.digital.case(offered.interaction), offered.interaction.customer
    if case.profile is None and customer:
        case.profile = site.ucs.profile(customer.address)


def _relay_state(site: Site, change: changes.Change) -> None:
    match change:
        case changes.Rang(leg) | changes.Answered(leg) | changes.WrapUpEnded(leg):
            announce_state(site, leg)
        case changes.Left(leg):
            announce_state(site, leg)
            if leg is leg.interaction.customer:  # which ends it, even in a workbin
                announce_item(site, leg.interaction, "ItemRemoved")
        case changes.Took(leg, parking) if parking:  # what is created is told of once filled in
            announce_state(site, leg)
        case changes.DataChanged(interaction):
            announce_to_all(site, interaction.legs[0], Notification.PROPERTIES)


def _relay_session(site: Site, change: changes.Change) -> None:
    match change:
        case changes.Queued(session):
            transcript.begin(site, session)
        case changes.Rang(leg):
            transcript.begin(site, leg.interaction)
        case changes.Answered(leg) | changes.Took(leg):
            announce_state(site, leg)
            _participants_changed(site, leg)
            transcript.log_join(site, leg)
        case changes.Left(leg, cause) if leg.answered_at:
            _participants_changed(site, leg)
            if cause is changes.Cause.DROPPED and leg.interaction.media is not Media.MESSENGER:
                announce(site, leg, Notification.PARTICIPANTS)
            transcript.log(site, leg, "ParticipantLeft", private=leg.whispers)
        case changes.Left(leg):
            _invitation_failed(site, leg)
        case changes.Said(message=message):
            transcript.log_message(site, message)
        case changes.TypingChanged(leg, private):
            kind = "TypingStarted" if leg.typing else "TypingStopped"
            transcript.log(site, leg, kind, private=private)
    _relay_state(site, change)


def _relay_monitoring(site: Site, change: changes.Change) -> None:
    match change:
        case changes.MonitorRang(leg):
            announce_state(site, leg)
        case changes.MonitorJoined(leg):
            _participants_changed(site, leg)
            announce_state(site, leg)
            transcript.log_join(site, leg)
        case changes.MonitorSwitched(leg, was):
            _participants_changed(site, leg, was_seen=was is not Monitoring.LISTEN)
            transcript.log(site, leg, "ParticipantRejoined", private=leg.whispers)
        case changes.MonitorLeft(leg):
            if leg.answered_at:
                _participants_changed(site, leg)
                transcript.log(site, leg, "ParticipantLeft", private=leg.whispers)
            announce_state(site, leg)


def _participants_changed(site: Site, about: Leg, *, was_seen: bool = False) -> None:
    """Even an update that changed nothing would give a silent monitor away."""
    is_secret = about.monitoring is Monitoring.LISTEN and not was_seen
    for leg in present_in(about.interaction):
        if leg.monitoring or not is_secret:
            announce(site, leg, Notification.PARTICIPANTS)


def _invitation_failed(site: Site, invited: Leg) -> None:
    request = site.digital.invitations.pop(invited, None)
    for leg in invited.interaction.audience:
        if request and leg.agent is request.agent:
            fault = "Operation failed"
            announce(site, leg, Notification.ERROR, errorMessage=fault, referenceId=request.id)
