"""The operations on one digital interaction, in the sets that media and states have them."""

from enum import StrEnum

from agent_tui.domain.monitoring import Monitoring


class Operation(StrEnum):
    """Each is spelt as in the catalogue."""

    ACCEPT = "Accept"
    REJECT = "Reject"
    COMPLETE = "Complete"
    TRANSFER = "Transfer"
    SET_IN_FOCUS = "SetInFocus"
    ATTACH_DATA = "AttachUserData"
    UPDATE_DATA = "UpdateUserData"
    DELETE_DATA = "DeleteUserData"
    SET_DISPOSITION = "SetDisposition"
    ADD_COMMENT = "AddComment"

    LEAVE = "Leave"
    SEND_MESSAGE = "SendMessage"
    SEND_URL = "SendUrl"
    SEND_NOTICE = "SendCustomNotice"
    START_TYPING = "SendStartTypingNotification"
    STOP_TYPING = "SendStopTypingNotification"
    RENAME = "SendNicknameUpdatedNotice"
    REPORT_RESPONSE = "ReportStandardResponseUsage"

    INVITE = "Invite"
    CONSULT = "Consult"
    CANCEL_CONSULT = "CancelConsult"
    REMOVE_PARTICIPANT = "RemoveParticipantFromConference"
    SEND_TO_AGENTS = "SendToAgents"
    SEND_NOTICE_TO_AGENTS = "SendCustomNoticeToAgents"
    START_TYPING_TO_AGENTS = "SendStartTypingToAgentsNotification"
    STOP_TYPING_TO_AGENTS = "SendStopTypingToAgentsNotification"

    SWITCH_TO_MONITOR = "SwitchToMonitor"
    SWITCH_TO_COACH = "SwitchToCoach"
    SWITCH_TO_BARGE = "SwitchToBargeIn"

    ADD_ATTACHMENT = "AddAttachment"
    ADD_NEW_ATTACHMENT = "AddNewAttachment"
    REMOVE_ATTACHMENT = "RemoveAttachment"
    UPLOAD_FILE = "UploadFile"
    DELETE_FILE = "DeleteFile"

    REPLY = "Reply"
    REPLY_ALL = "ReplyAll"
    SAVE = "Save"
    SEND = "Send"
    CANCEL = "Cancel"

    ADD_CONTENT = "AddContent"
    GET_CONTENT = "GetContent"


WIRE_NAMES = {
    Operation.STOP_TYPING_TO_AGENTS: "SendStopTypingToAgentNotification",
    Operation.REPORT_RESPONSE: "ReportResponseTemplateUsage",
}
"""Where `operationName` differs from the heading. Both are taken."""
CAPABILITY_NAMES: dict[str, str] = {Operation.SWITCH_TO_BARGE: "SwitchBargeIn"}
"""Where the samples' capabilities differ from it."""
SUPERVISOR_MODES = {
    Monitoring.LISTEN: "Monitor",
    Monitoring.COACH: "Coach",
    Monitoring.BARGE: "BargeIn",
}
"""Each is the name of a mode, and of the operation that asks for it."""

OFFER = frozenset({Operation.ACCEPT, Operation.REJECT})
FILING = frozenset(
    {Operation.SET_IN_FOCUS, Operation.ATTACH_DATA, Operation.UPDATE_DATA, Operation.DELETE_DATA}
)
OUTCOME = frozenset({Operation.SET_DISPOSITION, Operation.ADD_COMMENT})
DRAFTING = frozenset({Operation.SAVE, Operation.SEND, Operation.CANCEL})
ATTACHING = frozenset(
    {Operation.ADD_ATTACHMENT, Operation.ADD_NEW_ATTACHMENT, Operation.REMOVE_ATTACHMENT}
)
SHARING = ATTACHING | {Operation.UPLOAD_FILE, Operation.DELETE_FILE}
UCS_CONTENT = frozenset({Operation.ADD_CONTENT, Operation.GET_CONTENT})
AMONG_AGENTS = frozenset(
    {
        Operation.SEND_TO_AGENTS,
        Operation.SEND_NOTICE_TO_AGENTS,
        Operation.START_TYPING_TO_AGENTS,
        Operation.STOP_TYPING_TO_AGENTS,
    }
)
SWITCHING = frozenset(
    {Operation.SWITCH_TO_MONITOR, Operation.SWITCH_TO_COACH, Operation.SWITCH_TO_BARGE}
)

EVERY_MEDIUM = OFFER | FILING | {Operation.COMPLETE, Operation.TRANSFER}
EVERY_POST = EVERY_MEDIUM | OUTCOME | DRAFTING | {Operation.REPLY}
EVERY_SESSION = (EVERY_MEDIUM | OUTCOME) | {
    Operation.LEAVE,
    Operation.SEND_MESSAGE,
    Operation.SEND_URL,
    Operation.CONSULT,
    Operation.SEND_TO_AGENTS,
    Operation.REMOVE_PARTICIPANT,
}
CHAT_AND_SMS = (EVERY_SESSION | AMONG_AGENTS | SWITCHING) | {
    Operation.SEND_NOTICE,
    Operation.START_TYPING,
    Operation.STOP_TYPING,
    Operation.INVITE,
    Operation.CANCEL_CONSULT,
}

UNLISTED = (SHARING | UCS_CONTENT) | {
    Operation.SAVE,
    Operation.CANCEL_CONSULT,
    Operation.RENAME,
    Operation.REPORT_RESPONSE,
}
"""These work, though no notification in the manual has them among its capabilities."""
