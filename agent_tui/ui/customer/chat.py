"""The chat page: a form to begin with, and then the conversation."""

from collections.abc import Iterator
from functools import partial
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import HorizontalGroup, Vertical, VerticalGroup
from textual.widget import Widget
from textual.widgets import Input

from agent_tui.backend.customer import CustomerSide
from agent_tui.customer.conversation import Conversation
from agent_tui.customer.entries import phone_number, required
from agent_tui.customer.visit import Visit
from agent_tui.domain.customer import ChatStage, Enquiry
from agent_tui.domain.text import one_line
from agent_tui.ui.customer.page import ANEW_KEY, ASK_KEY, END_KEY, Deed, Page
from agent_tui.ui.customer.transcript import MessageBox, Transcript
from agent_tui.ui.text import ELLIPSIS, plain, spaced
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.widgets.pager import Pager
from agent_tui.ui.widgets.readout import Readout

STAGES = {
    ChatStage.WAITING: ("\N{WHITE CIRCLE} Waiting for an agent", "bold $caution"),
    ChatStage.CHATTING: ("\N{BLACK CIRCLE} Chatting", "bold $ready"),
    ChatStage.ENDED: ("\N{MULTIPLICATION SIGN} The chat has ended", "bold $muted"),
}
OFFER = "The agent offers to call you. Your number ({key}):"


class ChatPage(Page):
    TITLE, KEY = "Chat", "f2"
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("pageup", "page(-1)", priority=True),
        Binding("pagedown", "page(1)", priority=True),
    ]

    def __init__(self, visit: Visit, side: CustomerSide) -> None:
        super().__init__(visit)
        self._side = side
        self._customer = TextBox(self.person.name)
        self._address = TextBox(self.person.address, placeholder="an email address or a number")
        self._opening = TextBox(self.person.opening)
        self._queue = TextBox(placeholder="the centre's choice")
        self._form = VerticalGroup(
            Field("Name", self._customer),
            Field("Address", self._address),
            Field("Message", self._opening),
            Field("Queue", self._queue),
            HorizontalGroup(
                FlatButton("Start the chat  Enter", self._start, classes="go"), classes="buttons"
            ),
        )
        self._stage, self._typing = Readout(classes="stage"), Readout(id_="typing")
        self._pager, self._box = Pager(), MessageBox(self._send)
        self._number = TextBox(self.person.number)
        offer = OFFER.format(key=self.terminal.keymap.label(ASK_KEY))
        self._offer = HorizontalGroup(Readout(plain(offer)), self._number, id="offer")
        self._talk = Vertical(self._stage, self._pager, self._typing, self._offer, self._box)
        self._transcript: Transcript | None = None

    def compose(self) -> ComposeResult:
        yield from (self._form, self._talk, self.outcome)

    @property
    def outage(self) -> str:
        return self._live.problem if self._live else ""

    @property
    def first_to_focus(self) -> Widget:
        if self._transcript:
            return self._box if self._live else self._pager
        return self._opening if self._customer.value else self._customer

    def deeds(self) -> Iterator[Deed]:
        if not self._transcript:
            yield Deed("enter", "Start", self._start)
            return
        if live := self._live:
            if live.news.wants_number:
                yield Deed(ASK_KEY, "Call me", partial(self.take_focus, self._number))
            if any(each.problem for each in live.unsent):
                yield Deed("f7", "Edit failed", partial(self._edit_failed, live))
            yield Deed(END_KEY, "End", partial(self.attempt, "Leaving", live.leave))
        else:
            yield Deed(ANEW_KEY, "New chat", partial(self._begin_anew, self._transcript))
        if link := self._transcript.next_link:
            yield Deed("f6", f"Copy link {link}", self._transcript.copy_link)

    def redraw(self) -> None:
        self._form.display, self._talk.display = not self._transcript, bool(self._transcript)
        if not self._transcript:
            return
        conversation = self._transcript.conversation
        news, why = conversation.news, conversation.problem if conversation.is_over else ""
        self._stage.show(spaced(plain(*STAGES[news.stage]), plain(why, "$danger")))
        self._pager.show("chat", self._transcript.blocks(self._box.text), from_end=True)
        verb = "are" if len(news.typing) > 1 else "is"
        typing = f"{', '.join(news.typing)} {verb} typing{ELLIPSIS}" if news.typing else ""
        self._typing.show(plain(typing))
        loses_focus = (self._number.has_focus and not news.wants_number) or (
            self._box.has_focus and conversation.is_over
        )
        self._offer.display, self._box.display = news.wants_number, not conversation.is_over
        if loses_focus:
            self.take_focus()

    def action_page(self, by: int) -> None:
        self._pager.scroll_relative(y=by * max(self._pager.size.height - 1, 1), animate=False)

    def on_input_submitted(self, event: Input.Submitted) -> None:
        if event.input is not self._number:
            self._start()
        elif live := self._live:
            self.attempt("Giving your number", partial(self._give_number, live))

    def on_text_area_changed(self) -> None:
        if (live := self._live) and self._box.text:
            live.typing.keep()
        elif live:
            live.typing.stop()

    @property
    def _live(self) -> Conversation | None:
        shown = self._transcript.conversation if self._transcript else None
        return shown if shown and not shown.is_over else None

    def _start(self) -> None:
        if not self._transcript:
            self.attempt("Starting the chat", self._start_chat)

    async def _start_chat(self) -> None:
        enquiry = Enquiry(
            name=self.read(self._customer, partial(required, what="your name")),
            address=self.read(self._address, partial(required, what="an address or a number")),
            text=self.read(self._opening, partial(required, what="a first message")),
            queue=self._queue.value.strip(),
        )
        conversation = await self.visit.start_chat(self._side, enquiry)
        self._transcript = Transcript(conversation, self.app.copy_to_clipboard)
        self.redraw()
        self._pager.follow_the_end()
        self.take_focus()

    def _send(self) -> None:
        if (live := self._live) and self._box.text.strip():
            live.say(self._box.text.strip("\n"))
            self._box.hold("", "")
            self._pager.follow_the_end()

    async def _give_number(self, live: Conversation) -> None:
        await live.give_number(self.read(self._number, phone_number))
        self.notify("The agent has your number.")

    def _edit_failed(self, live: Conversation) -> None:
        self._box.insert("\n".join(live.take_back()))
        self.take_focus()

    def _begin_anew(self, old: Transcript) -> None:
        """What was never sent becomes the first message."""
        left_over = " ".join([*old.conversation.take_back(), self._box.text])
        self._opening.value = one_line(left_over).strip() or self._opening.value
        self._box.hold("", "")
        self._transcript = None
        self.complain("")
        self.redraw()
        self.take_focus()
