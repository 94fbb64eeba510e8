"""Sends a campaign the contacts that it lacks, and keeps count of what became of each row."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TypeAlias

from agent_tui.backend.settings import suggestion
from agent_tui.domain.errors import RefusedError
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent, dialer
from agent_tui_interact.api.contacts import MOST_CONTACTS, ImportMode, ImportReply
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.importing.mailing import Mailing
from agent_tui_interact.importing.numbers import digits_of
from agent_tui_interact.importing.reading import Entry, Reading, quoted

_ABOUT_A_ROW = {ErrorType.INVALID_DATA, ErrorType.MISSING_DATA, ErrorType.DUPLICATED_NUMBER}
_NO_SUCH_CAMPAIGN = {ErrorType.INVALID_ITEM, ErrorType.NOT_FOUND}


class Stage(StrEnum):
    READING = "Reading the campaign"
    SENDING = "Sending"


OnProgress: TypeAlias = Callable[[Stage, int, int | None], None]
"""Is told how many contacts are done, and of how many if that is known."""


@dataclass(slots=True)
class Tally:
    """Each row is in one of these, by its line, whenever the import stops."""

    waiting: dict[int, Entry]
    """Not sent, or sent without an answer."""
    refused: dict[int, str]
    imported: set[int] = field(default_factory=set)
    present: set[int] = field(default_factory=set)
    repeats: dict[int, int] = field(default_factory=dict)
    """The earlier line that says the same."""


def tally_for(reading: Reading) -> Tally:
    """Of the rows that share a number, only the first is waiting."""
    tally = Tally(waiting={}, refused=dict(reading.refused))
    owners: dict[str, Entry] = {}
    for entry in reading.entries:
        shared = next((each for each in entry.numbers if digits_of(each) in owners), None)
        if shared is None:
            tally.waiting[entry.line] = entry
            owners.update(dict.fromkeys(map(digits_of, entry.numbers), entry))
        elif (first := owners[digits_of(shared)]) == replace(entry, line=first.line):
            tally.repeats[entry.line] = first.line
        else:
            tally.refused[entry.line] = f"{shared} is on line {first.line} too, with other details"
    return tally


class Importer:
    def __init__(self, client: Client, campaign: str, tally: Tally, show: OnProgress) -> None:
        self._client, self._campaign, self._tally, self._show = client, campaign, tally, show
        self._doubtful: list[Entry] = []
        """Sent, and not plainly taken."""

    async def compare(self) -> None:
        """Leave waiting only what the campaign lacks, and can take. It changes nothing there."""
        mailing, tally = await self._read_mailing(), self._tally
        for line, entry in list(tally.waiting.items()):
            if mailing.holds(entry):
                tally.present.add(line)
            elif clash := mailing.clash(entry):
                tally.refused[line] = clash
            else:
                continue
            del tally.waiting[line]

    async def send(self) -> None:
        """A batch that gets no answer is not sent again, since it may have been taken."""
        entries = list(self._tally.waiting.values())
        for start in range(0, len(entries), MOST_CONTACTS):
            self._show(Stage.SENDING, start, len(entries))
            await self._send_batch(entries[start : start + MOST_CONTACTS])
        if entries:
            self._show(Stage.SENDING, len(entries), len(entries))
        if self._doubtful:
            await self._settle_doubts()

    async def _read_mailing(self) -> Mailing:
        mailing, count = Mailing(), 0
        query = dialer.GetContact(service=self._campaign)
        self._show(Stage.READING, count, None)
        try:
            async for contact in dialer.each_contact(self._client, query):
                mailing.add(contact)
                if (count := count + 1) % MOST_CONTACTS == 0:
                    self._show(Stage.READING, count, None)
        except InteractError as error:
            if error.type not in _NO_SUCH_CAMPAIGN:
                raise
            await self._check_campaign()  # the refusal may mean only that the list has run out
        self._show(Stage.READING, count, count)
        return mailing

    async def _check_campaign(self) -> None:
        try:
            await self._client.call(dialer.GetState(service=self._campaign))
        except InteractError as error:
            if error.type not in _NO_SUCH_CAMPAIGN:
                raise
            problem = f"Interact has no campaign {quoted(self._campaign)}; "
            raise RefusedError(problem + await self._suggest_campaign()) from None

    async def _suggest_campaign(self) -> str:
        try:
            services = await self._client.call(agent.GetServicesList())
        except InteractError:
            return "check --campaign."
        return suggestion(self._campaign, services.outbound_services)

    async def _send_batch(self, batch: Sequence[Entry]) -> None:
        """The server's check for duplicates stops a batch that an earlier run has in flight."""
        operation = dialer.ImportContacts(
            service=self._campaign,
            mode=ImportMode.APPEND,
            duplicate=False,
            contacts=tuple(entry.as_contact() for entry in batch),
        )
        try:
            self._count(batch, await self._client.call(operation))
        except InteractError as error:
            if error.type not in _ABOUT_A_ROW:
                raise
            if half := len(batch) // 2:  # the refusal does not say which row is at fault
                await self._send_batch(batch[:half])
                await self._send_batch(batch[half:])
            else:
                self._doubt(batch[0], str(error).removesuffix("."))

    def _count(self, batch: Sequence[Entry], reply: ImportReply) -> None:
        listed = {each.item for each in reply.error_list}
        adds_up = reply.count == sum(str(entry.line) not in listed for entry in batch)
        for entry in batch:
            if str(entry.line) in listed:
                self._doubt(entry, "Interact refused it, as it does a number that it has already")
            elif not adds_up:
                self._doubt(entry, "Interact did not confirm it, and gave no reason")
            else:
                del self._tally.waiting[entry.line]
                self._tally.imported.add(entry.line)

    def _doubt(self, entry: Entry, reason: str) -> None:
        self._doubtful.append(self._tally.waiting.pop(entry.line))
        self._tally.refused[entry.line] = reason

    async def _settle_doubts(self) -> None:
        mailing = await self._read_mailing()
        for entry in self._doubtful:
            if mailing.holds(entry):
                del self._tally.refused[entry.line]
                self._tally.imported.add(entry.line)
            elif clash := mailing.clash(entry):
                self._tally.refused[entry.line] = clash
