"""Canned replies: the agent's own snippets and the server's, found by a few letters."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.fuzzy import FuzzySearch

from agent_tui.desk import snippets
from agent_tui.domain.chat_commands import SetFavourite
from agent_tui.domain.errors import UsageError
from agent_tui.domain.records import CannedReply
from agent_tui.ui.dialogs.about_call import CallDialog
from agent_tui.ui.keys.keymap import FAVOURITE_KEY
from agent_tui.ui.text import DOT, column, plain
from agent_tui.ui.widgets.chooser import Choice, Chooser, matching
from agent_tui.ui.widgets.flat_button import FlatButton
from agent_tui.ui.workspace import Workspace

LONGEST_FUZZY = 12
"""Letters of a search. A longer one is matched word by word, which is all that it needs."""


@dataclass(frozen=True, slots=True)
class _Found:
    reply: CannedReply
    is_own: bool


class CannedDialog(CallDialog):
    BINDINGS: ClassVar[list[BindingType]] = [Binding(FAVOURITE_KEY, "favourite", priority=True)]

    def __init__(self, workspace: Workspace, call_id: str, put: Callable[[str, str], None]) -> None:
        super().__init__(workspace, "Canned replies", call_id)
        self._put = put
        self._own: list[CannedReply] = []
        self._chooser = Chooser(
            self._use, prompt="A few letters of its name or text", search=_search
        )

    def body(self) -> ComposeResult:
        yield self._chooser

    def buttons(self) -> ComposeResult:
        yield FlatButton("Insert  Enter", self._chooser.choose, classes="go")
        if SetFavourite in self.workspace.view.offered:
            yield FlatButton(
                self.workspace.keymap.button("Favourite", FAVOURITE_KEY), self.action_favourite
            )

    def on_mount(self) -> None:
        try:
            self._own = snippets.read_snippets(snippets.default_path())
        except UsageError as error:
            self.complain(str(error))
        self._list_them()
        self.run_worker(self.workspace.canned_replies.load(then=self._list_them))

    def action_favourite(self) -> None:
        found = self._chooser.highlighted
        if found and not found.is_own and SetFavourite in self.workspace.view.offered:
            self.attempt(self._toggle(found.reply), then_close=False)

    async def _toggle(self, reply: CannedReply) -> None:
        await self.workspace.perform(SetFavourite(reply.id, not reply.favourite))
        await self.workspace.canned_replies.refresh()
        if self.is_open:
            self._list_them()

    def _list_them(self) -> None:
        served = self.workspace.canned_replies
        found = [
            *(_Found(each, True) for each in self._own),
            *(_Found(each, False) for each in served.items),
        ]
        self._chooser.offer(
            [_choice(each) for each in sorted(found, key=lambda each: not each.reply.favourite)],
            empty=f"There are none. Write your own in {snippets.default_path()}",
            loading=not served.is_known,
            problem=served.problem and f"The server's replies did not load. {served.problem}",
        )

    def _use(self, found: _Found) -> None:
        if found.is_own:
            call = self.call(self.workspace.view)
            about, agent = (
                call.interaction if call else self.opened_on,
                self.workspace.desk.state.agent,
            )
            self._insert(snippets.fill_in(found.reply.text, about, agent))
        else:
            self.attempt(self._fetch(found.reply))

    async def _fetch(self, reply: CannedReply) -> None:
        text = await self.workspace.desk.backend.fill_in(reply, self.opened_on)
        if self.is_open:  # a second Enter, or Esc, came first otherwise
            self._insert(text)

    def _insert(self, text: str) -> None:
        self.action_close()
        self._put(self.call_id, text)


def _choice(found: _Found) -> Choice[_Found]:
    reply = found.reply
    category = " / ".join(reply.category) or ("Yours" if found.is_own else "")
    label = (
        plain("\N{BLACK STAR} " if reply.favourite else "  ", "$caution")
        + column(plain(reply.name), 22)
        + plain(f" {DOT.join(filter(None, (category, reply.text[:80])))}", "$muted")
    )
    return Choice(
        f"{found.is_own} {reply.id}", label, found, f"{reply.name} {category} {reply.text}"
    )


def _search(choices: Sequence[Choice[_Found]], text: str) -> list[Choice[_Found]]:
    """Whole words anywhere come first, and then names that hold the letters in order."""
    found, letters = matching(choices, text), text.replace(" ", "")
    if not 0 < len(letters) <= LONGEST_FUZZY:
        return found
    fuzzy, listed = FuzzySearch(), {each.key for each in found}
    scores = [
        (fuzzy.match(letters, each.value.reply.name)[0], each)
        for each in choices
        if each.value and each.key not in listed
    ]
    return found + [each for score, each in sorted(scores, key=lambda pair: -pair[0]) if score]
