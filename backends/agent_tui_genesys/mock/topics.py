"""The CometD channels that Web Services publishes on."""

from enum import StrEnum


class Topic(StrEnum):
    DEVICES = "/v2/me/devices"
    CHANNELS = "/v2/me/channels"  # lost from the manual, but in its online edition
    CALLS = "/v2/me/calls"
    IM_SESSIONS = "/v2/me/im-sessions"
    CHATS = "/v2/me/chats"
    SMS_SESSIONS = "/v2/me/smssessions"  # the manual names none
    FACEBOOK_SESSIONS = "/v2/me/facebooksession"
    EMAILS = "/v2/me/emails"
    FACEBOOK = "/v2/me/facebook"
    TWITTER = "/v2/me/twitter"
    OPEN_MEDIA = "/v2/me/openmedia"
    WORKITEMS = "/v2/me/workitems"
    WORKBINS = "/v2/me/workbins"
    USER_EVENTS = "/v2/me/multimediaevents"  # the manual names none
    SERVICES = "/notifications/services"
    OUTBOUND = "/v2/me/outbound"
    INTERNAL = "/me/internal"
    UCS_INTERACTIONS = "/v2/ucs/interactions"
