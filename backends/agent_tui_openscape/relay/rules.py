"""Who may send what. A command that is not in the table is refused."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import TypeAlias

from agent_tui_openscape.api.definitions import Realm


class Open(Enum):
    """A rule that does not depend on what the request says."""

    TO_NOBODY = auto()
    TO_ALL = auto()
    TO_SUPERVISORS = auto()


@dataclass(frozen=True, slots=True, kw_only=True)
class Own:
    """Each is the wire name of a field that must be there, and must name what is the desk's."""

    key: str = ""
    agent_id: str = ""
    extension: str = ""
    contact: str = ""
    in_wrap_up: bool = False
    """Whether a contact still counts once the agent has left it."""
    unless_taken: bool = False
    """Whether it stops counting in wrap-up while somebody else has it."""
    without: tuple[str, ...] = ()
    """Fields that must be left out."""
    or_supervisor: bool = False
    """Whether a supervisor may name anybody's."""


@dataclass(frozen=True, slots=True)
class Listening:
    """The relay answers these itself. A desk names its own resource, and a supervisor any."""

    realm: Realm
    starts: bool


Rule: TypeAlias = Open | Own | Listening

AREAS: Mapping[Realm, str] = {
    Realm.ADMINISTRATION: "admin",
    Realm.PRESENCE: "presence",
    Realm.ROUTING: "routing",
    Realm.TELEPHONY: "telephony",
    Realm.CALLBACK: "callback",
    Realm.WEB_INTERACTION: "web_collaboration",
    Realm.OPENMEDIA: "open_media",
}
"""The realms that can be listened to."""

_AGENT = Own(key="agentKey")
_LINE = Own(extension="from")
_CONTACT = Own(contact="uniqueCallId")
_CALL = replace(_CONTACT, extension="from")
_AGENTS_CONTACT = replace(_CONTACT, key="agentKey")
_DATA = replace(_CONTACT, in_wrap_up=True, unless_taken=True)
_LOGOFF = replace(_AGENT, or_supervisor=True)

_TABLE: Mapping[str, Mapping[str, Rule]] = {
    "main": {
        "RegisterApplication UnregisterApplication UnregisterApplicationV1 Logon": Open.TO_NOBODY,
        "KeepAlive GetServerState": Open.TO_ALL,
    },
    "admin": {
        "GetUsers GetQueues GetQueuesV1 GetOpenMediaConnectors GetHotStandbyState": Open.TO_ALL,
        "GetUnavailableReasons GetWorkReasons GetPostProcessingReasons": Open.TO_ALL,
        "GetWrapUpReasons GetOpenMediaDiscardReasons": Open.TO_ALL,
        "GetCallbackRetryReasons GetCallbackDeleteReasons": Open.TO_ALL,
        "GetGroups GetDepartments GetAggregates": Open.TO_SUPERVISORS,
        "SetHotStandbyState": Open.TO_NOBODY,
    },
    "presence": {
        "GetRoutingState": Open.TO_ALL,
        "SetRoutingState": replace(_AGENT, agent_id="agentId", or_supervisor=True),
        "RequestPostProcessing ExitPostProcessing SetPrimary CancelMandatoryWrappingUp "
        "SetWrapUpReason": replace(_AGENTS_CONTACT, agent_id="agentId", in_wrap_up=True),
    },
    "routing": {
        "QueryCall": replace(_CONTACT, or_supervisor=True),
        "GetQueueData": Open.TO_SUPERVISORS,
        "AddContactData RemoveContactData ClearContactData": _CONTACT,
        "EnqueueCall DequeueCall UpdateCall": Open.TO_NOBODY,
    },
    "telephony": {
        "Logon": replace(_AGENT, extension="extension"),
        "LogonV1": Own(agent_id="agentId", extension="extension"),
        "Logoff": _LOGOFF,
        "LogoffV1": Own(agent_id="agentId", or_supervisor=True),
        "Dial": replace(_LINE, without=("numberToDisplay", "nameToDisplay")),
        "Answer Disconnect": _LINE,
        "Consult Hold Retrieve Reconnect Conference Transfer": _CALL,
        "SingleStepTransfer TransferToVoiceMail Divert": _CALL,
        "SetUserPreferredDevice RemoveUserPreferredDevice": replace(_AGENT, extension="deviceid"),
        "UpdateContactData": _DATA,
        "QueryLine QueryLineV1": Own(extension="extension", or_supervisor=True),
        "QueryCall": replace(_DATA, or_supervisor=True),
    },
    "callback": {
        "Logon": replace(_AGENT, extension="extension"),
        "Logoff": _LOGOFF,
        "Accept Complete Create Delete": _AGENT,
        "Update": _AGENTS_CONTACT,
        "QueryNewCallbacks": Open.TO_SUPERVISORS,
    },
    "web_collaboration": {
        "Logon": _AGENT,
        "Logoff": _LOGOFF,
        "Accept InviteAgent CallMe RequeueToQueue RequeueToAgent AddContent": _AGENTS_CONTACT,
        "Disconnect": replace(_AGENTS_CONTACT, in_wrap_up=True),
        "UpdateContactData": replace(_DATA, key="agentKey"),
        "DeclineInvite": replace(_CONTACT, key="invitedAgentKey"),
    },
    "open_media": {
        "Logon": _AGENT,
        "Logoff": _LOGOFF,
        "QueryEligibleUsers": Open.TO_ALL,
        # Given a connector, a server may list what every agent has deferred there.
        "QueryDeferredMessages": replace(_AGENT, without=("connectorKey",), or_supervisor=True),
        "Accept Disconnect Resume RequeueToQueue RequeueToAgent Discard": _CONTACT,
        # The id goes on to the connector, and could be of a message in another conversation.
        "Reply": replace(_CONTACT, without=("replyTo",)),
        "Defer": _AGENTS_CONTACT,
        "GetStream": replace(_CONTACT, or_supervisor=True),
    },
    "statistics": {"StartQuery StopQuery": Open.TO_SUPERVISORS},
}

RULES: Mapping[str, Rule] = {
    **{
        f"{area}.{name}": rule
        for area, rules in _TABLE.items()
        for names, rule in rules.items()
        for name in names.split()
    },
    **{f"{area}.StartListenForEvents": Listening(realm, True) for realm, area in AREAS.items()},
    **{f"{area}.StopListenForEvents": Listening(realm, False) for realm, area in AREAS.items()},
}
"""By the id of the command."""
