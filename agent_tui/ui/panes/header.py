"""The top of the desktop: who is signed in, their state and its buttons, the link and phone."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import HorizontalGroup, VerticalGroup
from textual.content import Content

from agent_tui.desk.numbers import format_address
from agent_tui.desk.state import DeskState, LinkStatus
from agent_tui.domain.text import duration
from agent_tui.ui import actions
from agent_tui.ui.steps import Ask
from agent_tui.ui.text import DOT, ELLIPSIS, plain, spaced
from agent_tui.ui.view import View
from agent_tui.ui.widgets.buttons import ActionButton, StepButton
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import LINKS, PHONES, SILENT_LINK, state_label


class Header(VerticalGroup):
    BLANK = True

    def __init__(self, backend_title: str) -> None:
        super().__init__()
        self._title = backend_title
        self._state, self._link = Readout(id_="state"), Readout(id_="link")
        self._who = Readout(id_="who")
        self._buttons = (
            ActionButton(actions.READY, classes="go"),
            ActionButton(actions.NOT_READY),
            ActionButton(actions.WRAP_UP),
            ActionButton(actions.DO_NOT_DISTURB, actions.ALLOW_CALLS),
            ActionButton(actions.FORWARD, actions.STOP_FORWARDING),
        )
        self._channels = ActionButton(actions.CHANNELS)
        self._dial = ActionButton(actions.DIAL)

    def compose(self) -> ComposeResult:
        yield HorizontalGroup(self._state, self._who, self._link, id="status")
        yield HorizontalGroup(*self._buttons, self._channels, self._dial, classes="buttons")

    def show(self, view: View) -> None:
        state = view.state
        waiting = plain("next: ", "$muted") + state_label(state.next) if state.next else None
        self._state.show(
            spaced(
                state_label(state.current).stylize("bold"),
                plain(duration(view.now - state.since)),
                waiting,
                *(plain(limit, "$caution") for limit in _limits(state)),
                plain(f"pending{ELLIPSIS}", "$muted") if state.pending else None,
            )
        )
        self._who.show(plain(DOT.join(filter(None, (state.agent.name, state.agent.extension)))))
        link = SILENT_LINK if view.is_live and state.is_silent else LINKS[state.link.status]
        status = state.phone.status if state.phone else None
        phone = plain("Phone ", "$muted") + plain(*PHONES[status]) if status else None
        self._link.show(spaced(phone, plain(f"{self._title} ", "$muted") + plain(*link)))
        for button in (*self._buttons, self._dial):
            button.follow(view)
        self._channels.follow(view, wanted=len(state.agent.channels) > 1)


def _limits(state: DeskState) -> list[str]:
    """Whatever keeps work from an agent who may look Ready."""
    agent, limits = state.agent, []
    if agent.do_not_disturb:
        limits.append("do not disturb")
    if agent.watch:
        limits.append(f"monitoring {agent.watch.name}".strip())
    if agent.forward_to:
        limits.append(f"forwarded to {format_address(agent.forward_to)}")
    if any(agent.channels.values()):
        off = [media for media, ready in agent.channels.items() if not ready]
        limits += [f"{len(off)} channels off"] if len(off) > 2 else [f"no {each}" for each in off]
    return limits


class Notice(HorizontalGroup):
    """What is wrong with the link or the phone, why the agent is paused, or what sign-in lacks."""

    def __init__(self, lacks: Sequence[str], exposure: str) -> None:
        super().__init__()
        partly = ("Signed in, but not fully.", *lacks) if lacks else ()
        self._warnings = " ".join((exposure, *partly)).strip()
        self._text = Readout(id_="problem")
        self._again = StepButton("Sign in again", Ask.SIGN_OUT)
        self._unlock = StepButton("Enter password", Ask.RESYNC)  # which asks, and sends nothing
        self._register = StepButton("Enter password", Ask.PHONE_PASSWORD)
        self._dismiss = FlatButton("Dismiss", self._forget_warnings)

    def compose(self) -> ComposeResult:
        yield from (self._text, self._again, self._unlock, self._register, self._dismiss)

    def show(self, view: View) -> None:
        link, reason = view.state.link, view.state.agent.state.reason
        advice = reason.advice if reason else ""
        phone = view.state.phone if view.is_live else None
        trouble = phone.problem if phone else ""
        text = Content()
        if link.status is LinkStatus.RECONNECTING:
            text = plain(f"The link is down, so this screen may be out of date. {link.problem}")
        elif link.status is LinkStatus.WAITING:
            text = plain(link.wait_in_words(view.now))
        elif link.status in {LinkStatus.LOCKED, LinkStatus.LOST}:
            text = plain(link.problem)
        elif trouble:
            text = plain(trouble)
        elif advice:
            ready, not_ready = (
                view.keymap.way_to(each, actions.PALETTE)
                for each in (actions.READY, actions.NOT_READY)
            )
            way_out = f"Press {ready} to go Ready, or {not_ready} to choose a break."
            text = plain(f"{advice} ") + plain(way_out, "bold")
        elif view.state.is_silent:
            text = plain("The server's events are not arriving. Calls show late, and chats stop.")
        elif self._warnings:
            text = plain(self._warnings)
        self._text.show(text)
        self.display = bool(text)
        self.set_class(link.status is LinkStatus.WAITING, "calm")
        self._again.display = link.status is LinkStatus.LOST
        self._unlock.display = link.status is LinkStatus.LOCKED
        self._register.display = phone is not None and phone.wants_password
        self._dismiss.display = view.is_live and not (trouble or advice or view.state.is_silent)

    def _forget_warnings(self) -> None:
        self._warnings = ""
        self.display = False
