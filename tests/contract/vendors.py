"""What each vendor's manual offers. A backend must claim exactly this: no more, and no less."""

from dataclasses import replace
from pathlib import Path

from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands as c
from agent_tui.domain import mail_commands as mail
from agent_tui.domain import supervisor_commands as orders
from agent_tui.domain import task_commands as task
from agent_tui.domain.media import Form, Media
from agent_tui_contract.plugin import MODULES
from agent_tui_contract.vendor import Vendor
from tests.backends.openscape.relayed import open_relayed_site
from tests.watch import QUICK

STATE_ORDERS = {orders.SetAgentState, orders.SignAgentOut}
_ALL_THREE = {
    *(c.Dial, c.Hold, c.Retrieve, c.SetData, c.Transfer),
    *(c.Consult, c.CompleteTransfer, c.CompleteConference, c.CancelConsult),
}


class _Genesys(Vendor):
    def settings_for(self, medium):
        """Each channel costs requests, so a test of one medium has only two beside it."""
        if medium is None or medium.form is Form.RECORD:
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

_GENESYS_BY_WEBSOCKET = _Genesys(
    "genesys",
    _ALL_THREE | _GENESYS,
    counts_down=True,
    media=_GENESYS_MEDIA,
    media_setting="channels",
    has_statistics=True,
    watch_settings=QUICK["genesys"],
    orders=STATE_ORDERS,
    lacks={"average_handle", "contacts", "order_reason"},
    monitors={Media.VOICE, Media.CHAT, Media.SMS},
    settings={"transport": "websocket"},
)

_OPENSCAPE = Vendor(
    "openscape",
    _ALL_THREE | {c.GoWrapUp, c.SetForwarding, c.Swap},
    counts_down=False,
    media=_OPENSCAPE_MEDIA,
    media_setting="channels",
    has_statistics=True,
    watch_settings=QUICK["openscape"],
    orders=STATE_ORDERS,
    lacks={"average_handle"},
    settings={"keep_alive": "0.1"},
)

_INTERACT = Vendor(
    "interact",
    _ALL_THREE | {c.StartRecording, c.StopRecording, c.RemoveData, c.Swap, c.DropParty},
    counts_down=True,
    media=_INTERACT_MEDIA,
    media_setting="channels",
    has_statistics=True,
    watch_settings=QUICK["interact"],
    orders=STATE_ORDERS | {orders.ResetAgentFigures, orders.ResetQueueFigures},
    lacks={"team", "password_check"},
)
_BY_WEBHOOK = {"events": "webhook", "heartbeat": "0.1"}
_OF_FAULTS = {each.stem for each in Path(__file__).parents[1].glob("faults/test_*.py")}
_EVERY_MODULE = {*MODULES, *_OF_FAULTS}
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
