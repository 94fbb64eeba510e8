"""Finding whom to call: a typed number, the server's directory, or someone recent."""

import asyncio
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from functools import partial
from typing import NoReturn

from textual.content import Content

from agent_tui.desk.numbers import format_address, read_number
from agent_tui.desk.updates import Update
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.destination import Destination, DestinationKind
from agent_tui.domain.events import ListsChanged, ServerList
from agent_tui.domain.media import Media
from agent_tui.ui import wording
from agent_tui.ui.text import column, plain
from agent_tui.ui.widgets.chooser import Choice, Chooser, matching
from agent_tui.ui.workspace import Workspace

REFRESH_SECONDS = 5
RECENT_SHOWN = 5
GROUP_SHOWN = 30
GROUPS = {
    DestinationKind.AGENT: "Colleagues",
    DestinationKind.QUEUE: "Queues",
    DestinationKind.NUMBER: "Numbers",
}


@dataclass(frozen=True, slots=True)
class Target:
    destination: Destination
    extension: str = ""
    """Typed after the number, to be keyed in once it answers."""


class DestinationChooser(Chooser[Target]):
    """Nothing is highlighted at first, so that a stray Enter calls nobody."""

    def __init__(
        self,
        workspace: Workspace,
        on_chosen: Callable[[Target], object],
        *,
        media: Media = Media.VOICE,
        recent: bool = False,
    ) -> None:
        is_call = media is Media.VOICE
        prompt = "A name, a queue or a number" if is_call else "A name or a queue"
        super().__init__(
            on_chosen, prompt=prompt, cautious=True, search=partial(_search, numbers=is_call)
        )
        self._directory = workspace.directories[media]
        self._workspace = workspace
        self._with_recent = recent
        self._subscription = ExitStack()
        self._wanted = asyncio.Event()

    def on_mount(self) -> None:
        self._list_them()
        self.refresh_directory()
        self.run_worker(self._keep_refreshing)
        self.set_interval(REFRESH_SECONDS, self.refresh_directory)
        self._subscription.callback(self._workspace.desk.subscribe(self._hear))

    def on_unmount(self) -> None:
        self._subscription.close()

    def _hear(self, update: Update) -> None:
        if isinstance(update, ListsChanged) and ServerList.DIRECTORY in update.lists:
            self.refresh_directory()

    def refresh_directory(self) -> None:
        self._wanted.set()

    async def _keep_refreshing(self) -> NoReturn:
        """A change during a refresh makes one more."""
        while True:
            await self._wanted.wait()
            self._wanted.clear()
            await self._directory.refresh()
            self._list_them()

    def _list_them(self) -> None:
        directory = self._directory
        groups = {"Recent": list(self._recent())[:RECENT_SHOWN] if self._with_recent else []}
        ordered = sorted(directory.items, key=_most_available_first)
        for kind, heading in GROUPS.items():
            groups[heading] = [entry for entry in ordered if entry.kind is kind]
        choices: list[Choice[Target]] = []
        for heading, entries in groups.items():
            if entries:
                choices.append(Choice(heading, plain(heading, "bold $muted"), None, ""))
                choices += [_entry(heading, entry) for entry in entries]
        self.offer(
            choices,
            empty="The directory is empty.",
            loading=not directory.is_known,
            problem=directory.problem and f"The directory did not load. {directory.problem}",
        )

    def _recent(self) -> Iterator[Destination]:
        seen = set()
        for past in self._workspace.desk.state.past:
            party = past.interaction.counterpart
            is_number = party and read_number(party.address)
            if party and is_number and party.address not in seen:
                seen.add(party.address)
                yield Destination(party.address, party.name)


def _most_available_first(entry: Destination) -> tuple[bool, bool, str]:
    availability = entry.availability
    away = availability is Availability.OFFLINE
    return (availability is not Availability.READY, away, entry.name.casefold())


def _entry(heading: str, entry: Destination) -> Choice[Target]:
    address = format_address(entry.address)
    label = Content.assemble(
        column(plain(f" {entry.name or address}"), 26),
        column(plain(f" {address}" if entry.name not in {"", address} else "", "$muted"), 20),
        wording.state_label(AgentState(entry.availability)) if entry.availability else "",
    )
    words = f"{entry.name} {entry.address}"
    return Choice(f"{heading} {words}", label, Target(entry), words)


def _top_of_each_group(choices: Sequence[Choice[Target]]) -> Iterator[Choice[Target]]:
    """So that a thousand colleagues don't push the queues off the list."""
    place = 0
    for choice in choices:
        place = place + 1 if choice.value else 0
        if place <= GROUP_SHOWN:
            yield choice
        elif place == GROUP_SHOWN + 1:
            yield Choice(choice.key, plain(" Type to find the rest", "$muted"), None, "")


def _search(choices: Sequence[Choice[Target]], text: str, *, numbers: bool) -> list[Choice[Target]]:
    """A number comes first exactly as typed, so that 500 never calls 5001."""
    if not text.strip():
        return list(_top_of_each_group(choices))
    number = read_number(text) if numbers else None
    if number is None:
        return matching(choices, text)
    found = matching(choices, number.address)
    exact = [
        each for each in found if each.value and each.value.destination.address == number.address
    ]
    if number.extension or not exact:
        extension = f", extension {number.extension}" if number.extension else ""
        label = plain(f" {format_address(number.address)}{extension}", "bold")
        target = Target(Destination(number.address), number.extension)
        exact = [Choice(f"typed {number}", label, target, text)]
    return exact + [each for each in found if each not in exact]
