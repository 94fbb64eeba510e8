"""The state-change message, which every digital medium has under a name of its own."""

from enum import StrEnum

from agent_tui.simulator.records import Leg, LegState
from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.digital.states import state_of
from agent_tui_genesys.mock.resources.interactions import interaction_resource
from agent_tui_genesys.mock.resources.parts import person_at
from agent_tui_genesys.mock.site import Site
from agent_tui_genesys.mock.status import JsonObject


class Notification(StrEnum):
    STATUS = "StatusChange"
    PARTICIPANTS = "ParticipantsUpdated"
    PROPERTIES = "PropertiesUpdated"
    ATTACHMENT_ADDED = "AttachmentAdded"
    ATTACHMENT_REMOVED = "AttachmentRemoved"
    EMAIL_SAVED = "EmailSaved"
    FACEBOOK_SAVED = "FacebookSaved"
    TWEET_SAVED = "TweetSaved"
    ERROR = "Error"


def announce(site: Site, leg: Leg, notification: Notification, **more: object) -> None:
    agent = person_at(leg)
    if agent is None:
        return
    medium, request = MEDIA[leg.interaction.media], site.digital.serving
    data: JsonObject = {
        "notificationType": notification,
        medium.noun: interaction_resource(site, leg),
    }
    is_new_offer = leg.state is LegState.RINGING and notification is Notification.STATUS
    if request and request.agent is agent and not is_new_offer:
        data["referenceId"] = request.id
    site.publish(agent, medium.topic, medium.message_type, data | more)


def announce_state(site: Site, leg: Leg) -> None:
    """Tell the agent of their state, if it is news."""
    state = state_of(site, leg)
    if site.digital.told.get(leg) is not state:
        site.digital.told[leg] = state
        announce(site, leg, Notification.STATUS)


def announce_to_all(site: Site, about: Leg, notification: Notification) -> None:
    """Tell everyone who has this interaction in hand, live or not."""
    for leg in about.interaction.legs + about.interaction.monitors:
        if leg.answered_at and leg.state is not LegState.GONE and leg in site.digital.told:
            announce(site, leg, notification)
