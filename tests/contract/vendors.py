"""What each vendor's manual offers. A backend must claim exactly this: no more, and no less."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from pathlib import Path

from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands as c
from agent_tui.domain import mail_commands as mail
from agent_tui.domain import supervisor_commands as orders
from agent_tui.domain import task_commands as task
from agent_tui.domain.media import Form, Media
from tests.backends.openscape.relayed import open_relayed_site
from tests.shift import open_site

EVERYONE = {
    c.GoReady,
    c.GoNotReady,
    c.Dial,
    c.Answer,
    c.Hold,
    c.Retrieve,
    c.HangUp,
    c.SetData,
    c.Transfer,
    c.Consult,
    c.CompleteTransfer,
    c.CompleteConference,
    c.CancelConsult,
    c.FinishWrapUp,
}
MONITORING = {
    *(orders.StartMonitoring, orders.StopMonitoring),
    *(orders.SwitchToListen, orders.SwitchToCoach, orders.SwitchToBarge),
}
STATE_ORDERS = {orders.SetAgentState, orders.SignAgentOut}


@dataclass(frozen=True)
class Vendor:
    backend: str
    offers: set
    """The commands of calls and states, beyond those that everyone has."""
    counts_down: bool
    """Whether the server says when it will end wrap-up."""
    media: dict
    """The commands of each medium but voice."""
    orders: set
    """The commands of its wallboard."""
    lacks: set
    """What its statistics do not give, and its wallboard must not make up."""
    monitors: set = field(default_factory=set)
    settings: dict = field(default_factory=dict)
    only_calls: bool = False
    """For a second transport, which would show nothing new in the other media."""
    open_site: Callable = open_site
    spared: set = field(default_factory=set)
    """The test modules that run on it only with `-m thorough`, as other tests show the same."""

    @property
    def call_commands(self):
        return EVERYONE | self.offers

    @property
    def monitoring(self):
        """The further commands of a supervisor's desk."""
        return MONITORING if self.monitors else set()

    @property
    def commands(self):
        return self.call_commands.union(*self.media.values())

    def settings_for(self, medium):
        """Each Genesys channel costs requests, so a test of one medium has only two beside it."""
        if self.backend != "genesys" or medium is None or medium.form is Form.RECORD:
            return self.settings
        return self.settings | {"channels": ",".join(sorted({Media.VOICE, Media.EMAIL, medium}))}


_GENESYS = {
    c.GoWrapUp,
    c.SetChannel,
    c.SetDoNotDisturb,
    c.SetForwarding,
    c.Reject,
    c.Mute,
    c.Unmute,
    c.SendDtmf,
    c.StartRecording,
    c.PauseRecording,
    c.ResumeRecording,
    c.StopRecording,
    c.RemoveData,
    c.Swap,
    c.AddParty,
    c.DropParty,
    c.EndConference,
}

_TAKEN = {c.Answer, c.HangUp, c.Transfer, c.FinishWrapUp}

_GENESYS_ANY = _TAKEN | {c.Reject, c.SetData, c.RemoveData, task.Park, task.Pull}
_GENESYS_SESSION = _GENESYS_ANY - {task.Park, task.Pull} | {
    *(chat.SendMessage, chat.SendUrl, chat.SendPrivateMessage, chat.SetFavourite),
    *(c.Consult, c.DropParty),
}
_GENESYS_SMS = _GENESYS_SESSION | {chat.SetTyping, c.AddParty, c.CancelConsult}
_GENESYS_MEDIA = {
    Media.CHAT: _GENESYS_SMS | {chat.SendFile},
    Media.SMS: _GENESYS_SMS,
    Media.MESSENGER: _GENESYS_SESSION,
    Media.IM: {chat.StartChat, chat.SendMessage, c.HangUp, c.SetData, c.RemoveData},
    Media.EMAIL: _GENESYS_ANY
    | {
        *(mail.StartEmail, mail.SaveEmail, mail.SendEmail, mail.AttachFile, mail.RemoveFile),
        task.Discard,
    },
    Media.FACEBOOK: _GENESYS_ANY | {chat.SendMessage},
    Media.TWITTER: _GENESYS_ANY | {chat.SendMessage},
    Media.OPEN_MEDIA: _GENESYS_ANY - {c.FinishWrapUp, task.Park, task.Pull},
    Media.WORKITEM: _GENESYS_ANY - {c.FinishWrapUp},
    Media.OUTBOUND: {
        *(task.RequestRecord, task.CallCustomer, task.Reschedule, task.DoNotCall, task.Discard),
        *(c.Reject, c.HangUp, c.FinishWrapUp),
    },
}

_OPENSCAPE_MEDIA = {
    Media.CHAT: _TAKEN
    | {
        *(chat.SendMessage, chat.SendUrl, chat.AskForNumber, task.CallCustomer),
        *(c.Reject, c.AddParty, c.SetData),
    },
    Media.OPEN_MEDIA: _TAKEN | {chat.SendMessage, task.Park, task.Pull, task.Discard},
    Media.CALLBACK: {
        *(task.CreateCallback, task.UpdateCallback, task.Reschedule, task.Discard),
        *(c.Answer, c.HangUp, c.FinishWrapUp),
    },
}

_INTERACT_ANY = _TAKEN | {c.SetData, c.RemoveData}
_INTERACT_MEDIA = {
    Media.CHAT: _INTERACT_ANY
    | {
        *(chat.SendMessage, chat.SetTyping, chat.SendFile, chat.StartVideo, chat.StopVideo),
        *(c.Consult, chat.SendPrivateMessage, c.CompleteTransfer, c.CancelConsult, chat.StartChat),
    },
    Media.EMAIL: _INTERACT_ANY
    | {
        *(mail.StartEmail, mail.SendEmail, mail.AttachFile, mail.RemoveFile),
        *(task.Park, task.Pull, task.Discard, c.Consult, c.CancelConsult),
    },
    Media.CALLBACK: {task.CreateCallback},
}

_GENESYS_BY_WEBSOCKET = Vendor(
    "genesys",
    _GENESYS,
    counts_down=True,
    media=_GENESYS_MEDIA,
    orders=STATE_ORDERS,
    lacks={"average_handle", "contacts", "order_reason"},
    monitors={Media.VOICE, Media.CHAT, Media.SMS},
    settings={"transport": "websocket"},
)

_OPENSCAPE = Vendor(
    "openscape",
    {c.GoWrapUp, c.SetForwarding, c.Swap},
    counts_down=False,
    media=_OPENSCAPE_MEDIA,
    orders=STATE_ORDERS,
    lacks={"average_handle"},
    settings={"keep_alive": "0.1"},
)

_INTERACT = Vendor(
    "interact",
    {c.StartRecording, c.StopRecording, c.RemoveData, c.Swap, c.DropParty},
    counts_down=True,
    media=_INTERACT_MEDIA,
    orders=STATE_ORDERS | {orders.ResetAgentFigures, orders.ResetQueueFigures},
    lacks={"team", "password_check"},
)
_BY_WEBHOOK = {"events": "webhook", "heartbeat": "0.1"}
_EVERY_MODULE = {each.stem for each in Path(__file__).parents[1].glob("*/test_*.py")}
_OF_FAULTS = {each.stem for each in Path(__file__).parents[1].glob("faults/test_*.py")}
_BEYOND_THE_BASICS = _EVERY_MODULE - {"test_sign_in", "test_calls", "test_chat", "test_echoes"}

VENDORS = {
    "genesys-websocket": _GENESYS_BY_WEBSOCKET,
    "genesys-polling": replace(
        _GENESYS_BY_WEBSOCKET,
        settings={"transport": "long-polling", "channels": "voice,chat"},
        only_calls=True,
        spared=_BEYOND_THE_BASICS,
    ),
    "openscape": _OPENSCAPE,
    "openscape-relay": replace(
        _OPENSCAPE,
        open_site=open_relayed_site,
        spared=_BEYOND_THE_BASICS,
    ),
    "interact": _INTERACT,
    "interact-xml-webhook": replace(
        _INTERACT,
        settings={"format": "xml", **_BY_WEBHOOK},
        spared=_BEYOND_THE_BASICS & _OF_FAULTS,
    ),
    "interact-xml": replace(_INTERACT, settings={"format": "xml"}, spared=_EVERY_MODULE),
    "interact-webhook": replace(_INTERACT, settings=_BY_WEBHOOK, spared=_EVERY_MODULE),
}
