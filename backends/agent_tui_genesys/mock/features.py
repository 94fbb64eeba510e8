"""The features that a contact centre may be assigned, and that operations require."""

from enum import StrEnum


class Feature(StrEnum):
    PROVISIONING_READ = "api-provisioning-read"
    VOICE = "api-voice"
    MULTIMEDIA = "api-multimedia"
    CHAT = "api-multimedia-chat"
    EMAIL = "api-multimedia-email"
    WORKITEM = "api-multimedia-workitem"
    FACEBOOK = "api-multimedia-facebook"
    TWITTER = "api-multimedia-twitter"
    UCS_VOICE = "api-ucs-voice"
    MONITORING = "api-supervisor-monitoring"
    AGENT_CONTROL = "api-supervisor-agent-control"
