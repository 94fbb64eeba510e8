"""The first versions of telephony commands, which the server keeps for old applications."""

from enum import auto
from typing import Annotated

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.calls import Line
from agent_tui_openscape.api.message import Command, Reply, Word, route


class AdminResourceType(Word):
    """What an extension is used for, in the administration server's words."""

    AGENTEXTENSION = auto()
    IVREXTENSION = auto()
    ACDGROUP = auto()
    BASICRCG = auto()
    REQUEUE = auto()
    BASICACDGROUP = auto()
    TRANSFERACDGROUP = auto()
    LBACDGROUP = auto()
    LBRCCGROUP = auto()
    NETWORKTRANSITNUMBER = auto()
    IVRACDGROUP = auto()
    IVRRCG = auto()
    IVRTRUNKID = auto()
    AGENTRCG = auto()
    TRUNKGROUP = auto()
    TELEPHONYSOURCE = auto()
    EMAILSOURCE = auto()
    CHATSOURCE = auto()
    TELDESTINATION = auto()
    TELEXTERNALDESTINATION = auto()
    EMAILDESTINATION = auto()
    CHATDESTINATION = auto()
    CALLDIRECTORINTERACTIVEEXTENSION = auto()
    CALLDIRECTORANNOUNCEMENTEXTENSION = auto()
    IVRWFEXTENSION = auto()
    IVRTRANSITNUMBER = auto()
    QUEUE = auto()
    OPENMEDIASOURCE = auto()
    MAXRESOURCETYPES = auto()
    UNKNOWN = auto()
    ROUTINGERRORNUMBER = auto()
    ROUTINGTRANSFERNUMBER = auto()
    SERVICENUMBER = auto()
    TRANSITIONHUNTGROUP = auto()


class OlderLineReply(Line):
    admin_resource_type: AdminResourceType = AdminResourceType.UNKNOWN


class LogonV1(Command[Reply]):
    """The older `Logon`, which takes the agent's id."""

    ROUTE = route("POST", "/telephony/logon")

    agent_id: Annotated[str, spelt("agentId", "agentID")]
    extension: str


class LogoffV1(Command[Reply]):
    """The older `Logoff`, which takes the agent's id."""

    ROUTE = route("POST", "/telephony/logoff")

    agent_id: str


class QueryLineV1(Command[OlderLineReply]):
    """The older `QueryLine`."""

    ROUTE = route("POST", "/telephony/queryline")

    extension: str
