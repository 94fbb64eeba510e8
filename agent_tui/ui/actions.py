"""The one table of actions, which feeds the keys, buttons, key bar, palette and help.

Several actions may share a key or a button: the first that is possible has it. The name of each
constant is also what users call the action in `[keys]`.
"""

from collections.abc import Iterable
from functools import lru_cache

from agent_tui.domain import chat_commands as chat
from agent_tui.domain import commands as c
from agent_tui.domain import mail_commands as mail
from agent_tui.domain import supervisor_commands as supervisor
from agent_tui.domain import task_commands as task
from agent_tui.domain.media import Form
from agent_tui.ui import steps
from agent_tui.ui.keys.keymap import Keymap
from agent_tui.ui.steps import Action, Ask, Write, always, on_front, on_offer, on_phone, opens
from agent_tui.ui.view import View

WRITTEN = (Form.CHAT, Form.EMAIL, Form.POST)

HELP = Action("Help", "Show the keys, and what they do", always(Ask.HELP), key="f1")

READY = Action("Ready", "Take work", steps.go_ready, c.GoReady, key="f2")
NOT_READY = Action(
    "Not ready", "Stop taking work, and say why", always(Ask.NOT_READY), c.GoNotReady, key="f3"
)
WRAP_UP = Action("Wrap-up", "Take time for work between calls", always(Ask.WRAP_UP), c.GoWrapUp)
DO_NOT_DISTURB = Action(
    "Do not disturb", "Turn away every call", steps.do_not_disturb(True), c.SetDoNotDisturb
)
ALLOW_CALLS = Action(
    "Allow calls", "Turn off do not disturb", steps.do_not_disturb(False), c.SetDoNotDisturb
)
FORWARD = Action("Forward", "Send your calls to another number", steps.forward, c.SetForwarding)
STOP_FORWARDING = Action(
    "Stop forwarding", "Take your calls here again", steps.stop_forwarding, c.SetForwarding
)
CHANNELS = Action("Channels", "Be ready on some channels only", steps.channels, c.SetChannel)

ANSWER = on_offer("Answer", "Take the call that is ringing", c.Answer, key="f4").only(Form.CALL)
ACCEPT = on_offer("Accept", "Take the work that is offered", c.Answer, key="f4").only(
    *WRITTEN, Form.RECORD
)
REJECT = on_offer("Reject", "Send the offer back to its queue", c.Reject)

SWAP = on_front("Swap", "Switch between the customer and the consult", c.Swap, key="f5")
HOLD = on_front("Hold", "Put the call on hold", c.Hold, key="f5")
RETRIEVE = on_front("Retrieve", "Take the call off hold", c.Retrieve, key="f5")
MUTE = on_front("Mute", "Silence your side", c.Mute)
UNMUTE = on_front("Unmute", "Be heard again", c.Unmute)
KEYPAD = opens("Keypad", "Send DTMF tones", Ask.KEYPAD, c.SendDtmf)
RECORD = on_front("Record", "Start recording the call", c.StartRecording)
STOP_RECORDING = on_front("Stop recording", "End the recording", c.StopRecording)
PAUSE_RECORDING = on_front("Pause recording", "Leave a gap in the recording", c.PauseRecording)
RESUME_RECORDING = on_front("Resume recording", "Go on with the recording", c.ResumeRecording)
ADD_DATA = opens("Add data", "Attach a value to the interaction", Ask.ADD_DATA, c.SetData)

MICROPHONE = on_phone("Microphone", "Choose what the phone hears you by", Ask.MICROPHONE)
SPEAKER = on_phone("Speaker", "Choose where you hear a call", Ask.SPEAKER)
RINGER = on_phone("Ringer", "Choose where the phone rings", Ask.RINGER)
PHONE_PASSWORD = on_phone("Phone password", "Give the SIP password, or keep it", Ask.PHONE_PASSWORD)

COMPLETE_TRANSFER = on_front(
    "Complete transfer", "Hand the customer to the consult", c.CompleteTransfer, key="f6"
)
TRANSFER = opens(
    "Transfer", "Hand it to someone else", Ask.TRANSFER, c.Transfer, c.Consult, key="f6"
)
COMPLETE_CONFERENCE = on_front(
    "Join all", "Bring the consult into the call", c.CompleteConference, key="f7"
)
CONFERENCE = opens(
    "Conference",
    "Bring someone in, or drop a party",
    Ask.CONFERENCE,
    *(c.Consult, c.AddParty, c.DropParty),
    key="f7",
).only(Form.CALL)
INVITE = opens(
    "Invite", "Bring a colleague into the chat", Ask.CONFERENCE, c.AddParty, c.Consult, key="f7"
).only(Form.CHAT)
CONSULT = opens(
    "Consult", "Ask a colleague, unseen by the customer", Ask.CONFERENCE, c.Consult, key="f7"
).only(Form.CHAT, Form.EMAIL)
END_CONFERENCE = on_front("End for all", "Hang up for everyone in the conference", c.EndConference)

DIAL = Action("Dial", "Call someone, or start other work", always(Ask.DIAL), c.Dial, key="f8")

CANCEL_CONSULT = on_front(
    "Cancel consult", "Hang up on the consult, and go back", c.CancelConsult, key="f9"
).only(Form.CALL)
END_CONSULT = on_front("End consult", "Let the consulted colleague go", c.CancelConsult).only(
    Form.CHAT, Form.EMAIL
)
LEAVE = Action("Leave", "Leave, and let the others go on", steps.leave, c.HangUp, key="f9")
HANG_UP = Action("Hang up", "End the call", steps.hang_up, c.HangUp, key="f9").only(Form.CALL)
END_CHAT = Action("End", "End the chat", steps.hang_up, c.HangUp, key="f9").only(Form.CHAT)
DONE = Action("Done", "Close an email, a post or a record", steps.hang_up, c.HangUp, key="f9").only(
    Form.EMAIL, Form.POST, Form.RECORD
)
FINISH = opens("Finish", "Save the outcome, and end wrap-up", Ask.FINISH, c.FinishWrapUp, key="f9")

CANNED = Action(
    "Replies", "Insert a canned reply", steps.while_writing(Ask.CANNED), key="ctrl+r"
).only(*WRITTEN)
EDITOR = Action("Open in editor", "Write it in $EDITOR", steps.while_writing(Write.EDITOR)).only(
    *WRITTEN
)
SAVE_FILE = Action("Save file", "Save a file that was sent", steps.save_file).only(*WRITTEN)
COPY = Action("Copy", "Copy a number, a field, a link or a message", steps.copy)
SCREEN_POP = Action(
    "Screen pop", "Open its page again", steps.pop, is_set_up=lambda view: view.has_pages
)

AGENTS_ONLY = Action(
    "Agents only",
    "Write so that the customer can't see it",
    steps.agents_only,
    chat.SendPrivateMessage,
    key="ctrl+g",
)
TO_CUSTOMER = Action(
    "To customer",
    "Write to the customer again",
    steps.to_customer,
    chat.SendPrivateMessage,
    key="ctrl+g",
)
RETRY = Action(
    "Retry",
    "Send again what failed or is not confirmed",
    steps.with_failed_message(Write.RETRY),
    chat.SendMessage,
    key="ctrl+s",
)
EDIT_FAILED = Action(
    "Take back",
    "Take back what failed or is not confirmed, to change or drop it",
    steps.with_failed_message(Write.EDIT_FAILED),
    chat.SendMessage,
)
SEND_FILE = Action(
    "Send file",
    "Send the customer a file",
    steps.for_customer(Ask.FILE, chat.SendFile),
    chat.SendFile,
)
PUSH_URL = Action(
    "Push URL",
    "Send the customer to a page",
    steps.for_customer(Ask.URL, chat.SendUrl),
    chat.SendUrl,
)
ASK_FOR_NUMBER = on_front("Ask for number", "Offer to call the customer", chat.AskForNumber)
START_VIDEO = on_front("Start video", "Open a video room", chat.StartVideo)
STOP_VIDEO = on_front("Stop video", "Close the video room", chat.StopVideo)

REPLY = Action("Reply", "Answer the sender", steps.reply(Write.REPLY), mail.SendEmail, key="ctrl+s")
REPLY_ALL = Action(
    "Reply all", "Answer the sender and the copies", steps.reply(Write.REPLY_ALL), mail.SendEmail
)
SEND = Action(
    "Send",
    "Send the email",
    steps.on_letter(Write.SEND, mail.SendEmail),
    mail.SendEmail,
    key="ctrl+s",
)
SAVE_DRAFT = Action(
    "Save draft",
    "Keep the draft on the server",
    steps.on_letter(Write.SAVE, mail.SaveEmail),
    mail.SaveEmail,
)
ATTACH = Action(
    "Attach", "Add a file to the email", steps.on_letter(Ask.FILE, mail.AttachFile), mail.AttachFile
)
REMOVE_FILE = Action("Remove file", "Take a file off the email", steps.remove_file, mail.RemoveFile)
QUOTES = Action("Quoted text", "Show or fold the quoted history", steps.quotes, mail.SendEmail)

PARK = opens("Park", "Put it aside, to pull back later", Ask.PARK, task.Park, key="f5")
DISCARD = opens("Discard", "Close it as not worth doing", Ask.DISCARD, task.Discard)
CALL_CUSTOMER = on_front("Call customer", "Call the number that goes with it", task.CallCustomer)
REJECT_RECORD = on_front("Reject record", "Leave the record to someone else", c.Reject).only(
    Form.RECORD
)
RESCHEDULE = opens("Reschedule", "Have it offered again later", Ask.RESCHEDULE, task.Reschedule)
DO_NOT_CALL = opens(
    "Do not call", "Have the number never called again", Ask.DO_NOT_CALL, task.DoNotCall
)
UPDATE_CALLBACK = opens(
    "Edit callback", "Change its number, time or note", Ask.UPDATE_CALLBACK, task.UpdateCallback
)
WORKFLOW = Action(
    "Workflow",
    "See it, send it an event, or start one",
    steps.workflow,
    is_set_up=lambda view: view.has_workflows,
)

NEW_EMAIL = Action("New email", "Write to an address", always(Ask.NEW_EMAIL), mail.StartEmail)
NEW_CHAT = Action("Message", "Write to a colleague", always(Ask.NEW_CHAT), chat.StartChat)
NEW_CALLBACK = Action(
    "Callback", "Have someone called back later", always(Ask.CALLBACK), task.CreateCallback
)
PULL = Action("Pull work", "Take parked work, or a campaign's record", always(Ask.PULL), task.Pull)
CAMPAIGNS = Action(
    "Campaigns", "Take a campaign's next record", steps.campaigns, task.RequestRecord
)

WALLBOARD = Action(
    "Wallboard", "A supervisor's view of the centre", always(Ask.WALLBOARD), key="f12"
)
LISTEN = on_front("Listen", "Monitor it unheard", supervisor.SwitchToListen)
COACH = on_front("Coach", "Be heard by the agent only", supervisor.SwitchToCoach)
BARGE = opens("Barge in", "Be heard by the customer too", Ask.BARGE, supervisor.SwitchToBarge)
STOP_MONITORING = Action(
    "Stop monitoring",
    "Leave it, and join no more",
    steps.stop_monitoring,
    supervisor.StopMonitoring,
)

NEXT_WORK = Action(
    "Next work",
    "Show your next open interaction",
    steps.with_other_work(Ask.NEXT_WORK),
    key="ctrl+n",
)
LAST_WORK = Action(
    "Other work",
    "Go back to the one that you were in",
    steps.with_other_work(Ask.LAST_WORK),
    key="ctrl+o",
)
LONGEST_WAIT = Action(
    "Longest wait", "Show whoever has waited longest", steps.longest_wait, key="ctrl+l"
)
NEXT_PANE = Action("Next pane", "Go to the next pane or tab", always(Ask.NEXT_PANE), key="ctrl+t")
THEME = Action("Switch theme", "Choose the colours, with a preview", always(Ask.THEME))
RESYNC = Action("Resync", "Ask the server for everything again", always(Ask.RESYNC))
EXPLORER = Action("API explorer", "Call any operation of the vendor's API", always(Ask.EXPLORER))
INSPECTOR = Action("Wire inspector", "Watch requests, replies and events", always(Ask.INSPECTOR))
SIGN_OUT = Action("Sign out", "Sign out, and go back to the login form", always(Ask.SIGN_OUT))
PALETTE = Action("Commands", "Find any action by name", always(Ask.PALETTE), key="ctrl+p")
QUIT = Action("Quit", "Sign out and quit", always(Ask.QUIT), key="ctrl+q")

ACTIONS = (
    *(HELP, READY, NOT_READY, WRAP_UP, CHANNELS),
    *(DO_NOT_DISTURB, ALLOW_CALLS, FORWARD, STOP_FORWARDING),
    *(ANSWER, ACCEPT, REJECT, HOLD, RETRIEVE, SWAP, PARK, MUTE, UNMUTE, KEYPAD, ADD_DATA),
    *(RECORD, STOP_RECORDING, PAUSE_RECORDING, RESUME_RECORDING, TRANSFER, COMPLETE_TRANSFER),
    *(CONFERENCE, COMPLETE_CONFERENCE, INVITE, CONSULT, END_CONSULT, END_CONFERENCE),
    *(DIAL, NEW_EMAIL, NEW_CHAT, NEW_CALLBACK, PULL, CAMPAIGNS),
    *(HANG_UP, END_CHAT, DONE, CANCEL_CONSULT, LEAVE, FINISH),
    *(CANNED, EDITOR, SAVE_FILE, COPY, SCREEN_POP, AGENTS_ONLY, TO_CUSTOMER, RETRY, EDIT_FAILED),
    *(SEND_FILE, PUSH_URL, ASK_FOR_NUMBER, START_VIDEO, STOP_VIDEO),
    *(REPLY, REPLY_ALL, SEND, SAVE_DRAFT, ATTACH, REMOVE_FILE, QUOTES),
    *(CALL_CUSTOMER, REJECT_RECORD, RESCHEDULE, DO_NOT_CALL, DISCARD, UPDATE_CALLBACK, WORKFLOW),
    *(WALLBOARD, LISTEN, COACH, BARGE, STOP_MONITORING),
    *(PALETTE, NEXT_PANE, NEXT_WORK, LAST_WORK, LONGEST_WAIT, THEME, RESYNC),
    *(MICROPHONE, SPEAKER, RINGER, PHONE_PASSWORD),
    *(EXPLORER, INSPECTOR, SIGN_OUT, QUIT),
)

JOINING = (CONFERENCE, COMPLETE_CONFERENCE, INVITE, CONSULT)
ENDING = (HANG_UP, END_CHAT, DONE, CANCEL_CONSULT, LEAVE, FINISH)
TURNS = (
    *((ANSWER, ACCEPT), (HOLD, RETRIEVE, SWAP, PARK), (TRANSFER, COMPLETE_TRANSFER)),
    *(JOINING, ENDING, (SEND, REPLY, RETRY), (AGENTS_ONLY, TO_CUSTOMER), (MUTE, UNMUTE)),
    *((DO_NOT_DISTURB, ALLOW_CALLS), (FORWARD, STOP_FORWARDING), (START_VIDEO, STOP_VIDEO)),
    *((RECORD, STOP_RECORDING), (PAUSE_RECORDING, RESUME_RECORDING)),
)
"""Those that may share a key. The others move with the first."""
OF_WHAT_IS_SHOWN = {
    *(CANNED, EDITOR, AGENTS_ONLY, TO_CUSTOMER, RETRY, REPLY, SEND),
    *(NEXT_PANE, NEXT_WORK, LAST_WORK, LONGEST_WAIT),
}
"""Their keys do nothing on the wallboard. Any other goes back to the desktop."""
_DURING_A_CONSULT = (SWAP, COMPLETE_TRANSFER, COMPLETE_CONFERENCE, CANCEL_CONSULT)
"""These take their keys from the others, where a vendor allows both."""


@lru_cache
def on_key(key: str, keymap: Keymap) -> tuple[Action, ...]:
    return tuple(action for action in ACTIONS if key and keymap.key_of(action) == key)


def current(sharing: Iterable[Action], view: View) -> Action | None:
    """Which of these has the key or button: a possible one, or else the first that is offered."""
    offered = [action for action in sharing if action.is_offered(view)]
    possible = [action for action in offered if action.step(view)]
    possible.sort(key=lambda action: action not in _DURING_A_CONSULT)
    return next(iter(possible or offered), None)
