"""The features that a contact centre may be assigned, and that operations require."""

from collections.abc import Collection
from enum import StrEnum

from agent_tui.domain.media import Media


class Feature(StrEnum):
    """Those of "Supported Features", and five that only the operations' own pages name."""

    PROVISIONING_READ = "api-provisioning-read"
    PROVISIONING_WRITE = "api-provisioning-write"
    PLATFORM_READ = "api-platform-configuration-read"
    PLATFORM_WRITE = "api-platform-configuration-write"
    VOICE = "api-voice"
    VOICE_RECORDING = "api-voice-recording"
    IM = "api-voice-instant-messaging"
    OUTBOUND = "api-voice-outbound"
    MULTIMEDIA = "api-multimedia"
    CHAT = "api-multimedia-chat"
    EMAIL = "api-multimedia-email"
    WORKITEM = "api-multimedia-workitem"
    FACEBOOK = "api-multimedia-facebook"
    TWITTER = "api-multimedia-twitter"
    UCS_VOICE = "api-ucs-voice"
    SUPERVISOR_RECORDING = "api-supervisor-recording"
    MONITORING = "api-supervisor-monitoring"
    AGENT_CONTROL = "api-supervisor-agent-control"
    SCREEN_RECORDING = "api-screen-recording"
    VCC_RECORDING = "api-vcc-outbound-call-recording"
    ACCOUNT_EMAIL = "api-user-account-management-email"
    WEBRTC = "api-devices-webrtc"
    UI_ROUTING = "ui-supervisor-provisioning-routing"
    UI_SKILLS = "ui-supervisor-provisioning-skill"
    UI_USERS = "ui-supervisor-provisioning-user"
    UI_REPORTING = "ui-supervisor-reporting"
    UI_DETAILS = "ui-supervisor-details-tab"
    UI_RECORDING = "ui-supervisor-recording"
    UI_ADD_USER = "ui-supervisor-add-user"
    UI_EDIT_USER = "ui-supervisor-edit-user"
    UI_CASE_DATA = "ui-supervisor-case-data"
    UI_TOAST_DATA = "ui-supervisor-toast-data"
    UI_SERVICE_LEVEL = "ui-supervisor-service-level-settings"
    UI_UNTIMED_WRAP_UP = "ui-supervisor-untimed-wrapup"


DEFAULT_FEATURES = {
    Feature.PROVISIONING_READ,
    Feature.PROVISIONING_WRITE,
    Feature.VOICE,
    Feature.SUPERVISOR_RECORDING,
    Feature.SCREEN_RECORDING,
    Feature.UI_ROUTING,
    Feature.UI_SKILLS,
    Feature.UI_USERS,
    Feature.UI_REPORTING,
    Feature.UI_RECORDING,
    Feature.UI_EDIT_USER,
}
"""These can't be unassigned."""

CHANNEL_FEATURES = {
    Media.CHAT: Feature.CHAT,
    Media.EMAIL: Feature.EMAIL,
    Media.WORKITEM: Feature.WORKITEM,
    Media.FACEBOOK: Feature.FACEBOOK,
    Media.MESSENGER: Feature.FACEBOOK,
    Media.TWITTER: Feature.TWITTER,
}
"""What a digital channel takes beside `MULTIMEDIA`."""


def has_channel(assigned: Collection[Feature], media: Media) -> bool:
    if media is Media.VOICE:
        return Feature.VOICE in assigned
    return Feature.MULTIMEDIA in assigned and CHANNEL_FEATURES.get(media) in {None, *assigned}
