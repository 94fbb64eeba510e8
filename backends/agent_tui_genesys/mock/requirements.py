"""The features and roles that operations take, by catalogue id.

Provisioning has checks of its own, as has whatever depends on whose a thing is.
"""

from collections.abc import Collection
from fnmatch import fnmatchcase
from functools import cache

from agent_tui_genesys.mock.digital.media import MEDIA
from agent_tui_genesys.mock.features import CHANNEL_FEATURES, Feature
from agent_tui_genesys.mock.roles import Role

_CALL_MONITORING = (
    "voice.ListenIn voice.Coach voice.BargeIn voice.CancelSupervisorMonitoring voice.SwitchTo* "
    "voice.MuteMonitoredUser"
)
_HISTORY = (Feature.CHAT, Feature.EMAIL, Feature.FACEBOOK, Feature.TWITTER, Feature.UCS_VOICE)

# In both tables every row that fits an operation must be met, by any one of the things in it.
_FEATURES: tuple[tuple[str, Collection[Feature]], ...] = (
    ("voice.* outbound.DialPreviewRecord", [Feature.VOICE]),
    ("voice.*CallRecording", [Feature.VOICE_RECORDING]),
    (_CALL_MONITORING, [Feature.MONITORING]),
    ("im.*", [Feature.IM]),
    ("outbound.*", [Feature.OUTBOUND]),
    ("channels.* standard_responses.* user_events.* workbins.*", [Feature.MULTIMEDIA]),
    *((f"{medium.area}.*", [Feature.MULTIMEDIA]) for medium in MEDIA.values()),
    *((f"{MEDIA[media].area}.*", [feature]) for media, feature in CHANNEL_FEATURES.items()),
    ("sms.GetSessions", [Feature.CHAT]),
    ("supervisor.*", [Feature.AGENT_CONTROL]),
    ("interaction_history.Retrieve*", _HISTORY),
    ("interaction_history.GetInteractionContent", [Feature.MULTIMEDIA]),
    ("ucs_voice.IdentifyUCSContact", [*_HISTORY, Feature.WORKITEM]),
    ("ucs_voice.FindPhoneCall", [Feature.UCS_VOICE]),
    ("ucs_voice.SetCall*", [Feature.VOICE, Feature.UCS_VOICE]),
    ("user_settings.Get*", [Feature.PROVISIONING_READ]),
    ("user_settings.Create* user_settings.Update*", [Feature.PROVISIONING_WRITE]),
    ("user_settings.Delete*", [Feature.PROVISIONING_WRITE]),
    ("recordings.*", [Feature.SUPERVISOR_RECORDING]),
)
_ROLES: tuple[tuple[str, Collection[Role]], ...] = (
    (f"{_CALL_MONITORING} voice.UnmuteMonitoredUser supervisor.*", [Role.SUPERVISOR]),
    ("chat.GetAgentInteractions sms.GetAgentInteractions", [Role.SUPERVISOR]),
    ("access_control.* service.* features.ListSystem features.Delete", [Role.ADMIN]),
    ("dispositions.Create* dispositions.Remove*", [Role.ADMIN]),
    ("features.List features.Get", [Role.ADMIN, Role.AGENT]),
)


@cache
def features_for(operation: str) -> tuple[Collection[Feature], ...]:
    return tuple(features for patterns, features in _FEATURES if _fits(patterns, operation))


@cache
def roles_for(operation: str) -> tuple[Collection[Role], ...]:
    return tuple(roles for patterns, roles in _ROLES if _fits(patterns, operation))


def is_offered(operation: str, assigned: Collection[Feature]) -> bool:
    return all(any(each in assigned for each in any_of) for any_of in features_for(operation))


def _fits(patterns: str, operation: str) -> bool:
    return any(fnmatchcase(operation, pattern) for pattern in patterns.split())
