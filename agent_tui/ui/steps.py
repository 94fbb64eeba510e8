"""What an action is, and the rules that say which step it takes at a given moment."""

from collections.abc import Callable, Set
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import Self, TypeAlias

from agent_tui.domain import commands, mail_commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.chat_commands import Say, SendMessage
from agent_tui.domain.commands import Command, InteractionCommand
from agent_tui.domain.media import Form, Media
from agent_tui.domain.supervisor_commands import StopMonitoring
from agent_tui.domain.task_commands import Pull
from agent_tui.ui.view import View


class Ask(Enum):
    """A step that the desktop takes itself, mostly by opening a dialog."""

    ADD_DATA = auto()
    BARGE = auto()
    CALLBACK = auto()
    CANNED = auto()
    CHANNELS = auto()
    CONFERENCE = auto()
    COPY = auto()
    DIAL = auto()
    DISCARD = auto()
    DO_NOT_CALL = auto()
    DONE_UNSENT = auto()
    EXPLORER = auto()
    INSPECTOR = auto()
    FILE = auto()
    FINISH = auto()
    FORWARD = auto()
    HELP = auto()
    KEYPAD = auto()
    LAST_WORK = auto()
    LONGEST_WAIT = auto()
    MICROPHONE = auto()
    NEW_CHAT = auto()
    NEW_EMAIL = auto()
    NEXT_PANE = auto()
    NEXT_WORK = auto()
    NOT_READY = auto()
    PALETTE = auto()
    PARK = auto()
    PHONE_PASSWORD = auto()
    POP = auto()
    PULL = auto()
    QUIT = auto()
    REMOVE_FILE = auto()
    RESCHEDULE = auto()
    RESYNC = auto()
    RINGER = auto()
    SAVE_FILE = auto()
    SIGN_OUT = auto()
    SPEAKER = auto()
    THEME = auto()
    TRANSFER = auto()
    UPDATE_CALLBACK = auto()
    URL = auto()
    WALLBOARD = auto()
    WORKFLOW = auto()
    WRAP_UP = auto()


class Write(Enum):
    """A step in what the agent is writing."""

    EDIT_FAILED = auto()
    EDITOR = auto()
    PRIVATE = auto()
    QUOTES = auto()
    REPLY = auto()
    REPLY_ALL = auto()
    RETRY = auto()
    SAVE = auto()
    SEND = auto()


Step: TypeAlias = Command | Ask | Write
Rule: TypeAlias = Callable[[View], Step | None]


@dataclass(frozen=True, slots=True, eq=False)
class Action:
    label: str
    help: str
    rule: Rule
    """Gives None while the action is not possible."""
    needs: type[Command] | None = None
    """The action is hidden on a backend, or in a medium, that lacks this."""
    key: str = ""
    """The standard one. A `Keymap` has the user's."""
    forms: Set[Form] = frozenset(Form)
    is_for_offer: bool = False
    """Whether it is about the offer, and not about what is in front."""
    is_set_up: Callable[[View], bool] | None = None
    """In place of `needs`, for what is no command of the backend's."""

    def only(self, *forms: Form) -> Self:
        return replace(self, forms=frozenset(forms))

    def is_offered(self, view: View) -> bool:
        about = view.offer if self.is_for_offer else view.front
        media = about.interaction.media if about else Media.VOICE
        if self.needs is None or not issubclass(self.needs, InteractionCommand):
            return media.form in self.forms and self.is_known_to(view)
        return media.form in self.forms and self.needs in view.offered_in(media)

    def is_known_to(self, view: View) -> bool:
        """Whether the backend has it in any medium."""
        if self.is_set_up:
            return self.is_set_up(view)
        return self.needs is None or self.needs in view.offered

    def step(self, view: View) -> Step | None:
        return self.rule(view) if self.is_offered(view) else None


def on_front(label: str, text: str, command: type[InteractionCommand], key: str = "") -> Action:
    """An action that sends a command about the interaction in front."""

    def rule(view: View) -> Step | None:
        return command(view.interaction.id) if view.interaction and view.allows(command) else None

    return Action(label, text, rule, command, key)


def on_offer(label: str, text: str, command: type[InteractionCommand], key: str = "") -> Action:
    """An action that sends a command about the offer, whatever is in front."""

    def rule(view: View) -> Step | None:
        offer = view.offer.interaction if view.offer else None
        return command(offer.id) if offer and command in offer.allows else None

    return Action(label, text, rule, command, key, is_for_offer=True)


def opens(label: str, text: str, step: Step, *leads_to: type[Command], key: str = "") -> Action:
    """An action that is possible while the interaction in front allows any of `leads_to`."""

    def rule(view: View) -> Step | None:
        return step if any(map(view.allows, leads_to)) else None

    return Action(label, text, rule, leads_to[0], key)


def on_phone(label: str, text: str, ask: Ask) -> Action:
    """An action that only a desk with a phone of its own has."""
    return Action(label, text, always(ask), is_set_up=lambda view: view.state.phone is not None)


def always(ask: Ask) -> Rule:
    return lambda _view: ask


def go_ready(view: View) -> Step | None:
    agent = view.state.agent
    is_ready = agent.state.availability is Availability.READY and all(agent.channels.values())
    return None if is_ready else commands.GoReady()


def do_not_disturb(on: bool) -> Rule:
    command = commands.SetDoNotDisturb(on)
    return lambda view: command if view.state.agent.do_not_disturb != on else None


def forward(view: View) -> Step | None:
    return None if view.state.agent.forward_to else Ask.FORWARD


def stop_forwarding(view: View) -> Step | None:
    return commands.SetForwarding(None) if view.state.agent.forward_to else None


def stop_monitoring(view: View) -> Step | None:
    return StopMonitoring() if view.state.agent.watch else None


def channels(view: View) -> Step | None:
    return Ask.CHANNELS if len(view.state.agent.channels) > 1 else None


def hang_up(view: View) -> Step | None:
    return _hang_up(view, in_conference=False)


def leave(view: View) -> Step | None:
    return _hang_up(view, in_conference=True)


def with_other_work(ask: Ask) -> Rule:
    return lambda view: ask if len(view.state.interactions) > 1 else None


def longest_wait(view: View) -> Step | None:
    return Ask.LONGEST_WAIT if view.longest_waiting else None


def campaigns(view: View) -> Step | None:
    """Where there are workbins, the same dialog goes by the name of pulling work."""
    return None if Pull in view.offered else Ask.PULL


def copy(view: View) -> Step | None:
    return Ask.COPY if view.front else None


def pop(view: View) -> Step | None:
    return Ask.POP if view.front else None


def workflow(view: View) -> Step | None:
    return Ask.WORKFLOW if view.front and not view.front.is_offer else None


def save_file(view: View) -> Step | None:
    return Ask.SAVE_FILE if view.interaction and any(view.interaction.attachments) else None


def with_failed_message(write: Write) -> Rule:
    def rule(view: View) -> Step | None:
        return write if view.front and any(each.problem for each in view.front.outbox) else None

    return rule


def agents_only(view: View) -> Step | None:
    """Even with no colleague there: a message that then fails is better than one that leaks."""
    return Write.PRIVATE if view.front and not view.front.draft.private else None


def to_customer(view: View) -> Step | None:
    is_private = view.front is not None and view.front.draft.private
    return Write.PRIVATE if is_private and view.allows(SendMessage) else None


def for_customer(ask: Ask, command: type[Command]) -> Rule:
    """Not while the composer says that the customer sees nothing."""

    def rule(view: View) -> Step | None:
        return ask if view.front and not view.front.draft.private and view.allows(command) else None

    return rule


def reply(write: Write) -> Rule:
    def rule(view: View) -> Step | None:
        front = view.front
        unanswered = front and front.interaction.email and front.draft.letter is None
        return write if unanswered and view.allows(mail_commands.SendEmail) else None

    return rule


def on_letter(step: Step, command: type[Command]) -> Rule:
    return lambda view: step if _has_letter(view) and view.allows(command) else None


def remove_file(view: View) -> Step | None:
    has_files = view.interaction is not None and bool(view.interaction.letter_files)
    return Ask.REMOVE_FILE if has_files and view.allows(mail_commands.RemoveFile) else None


def quotes(view: View) -> Step | None:
    return Write.QUOTES if view.interaction and view.interaction.email else None


def while_writing(step: Step) -> Rule:
    def rule(view: View) -> Step | None:
        allows = view.interaction.allows if view.interaction else ()
        can_say = any(issubclass(each, Say) for each in allows)
        return step if can_say or mail_commands.SendEmail in allows else None

    return rule


def _has_letter(view: View) -> bool:
    return view.front is not None and view.front.draft.letter is not None


def _hang_up(view: View, *, in_conference: bool) -> Step | None:
    """Never for an offer: one press too many after wrap-up must not turn the next caller away."""
    front = view.front
    if front is None or front.is_offer or front.interaction.is_conference != in_conference:
        return None
    if not view.allows(commands.HangUp):
        return None
    has_unsent = front.draft.writing or front.outbox
    return Ask.DONE_UNSENT if has_unsent else commands.HangUp(front.interaction.id)
