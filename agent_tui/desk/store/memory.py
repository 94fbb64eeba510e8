"""Gives a desk back what earlier sign-ins left, and keeps the store up with it from then on."""

from collections.abc import Mapping
from dataclasses import replace

from agent_tui.desk.desk import Desk
from agent_tui.desk.link import ShowLink
from agent_tui.desk.state import OpenInteraction
from agent_tui.desk.store.records import Record, digest, key_of, record_of_open, record_of_past
from agent_tui.desk.store.rows import Change, Kept
from agent_tui.desk.store.store import Store
from agent_tui.desk.updates import (
    CommandSent,
    DraftEdited,
    LetterReturned,
    OutgoingChanged,
    OutgoingWithdrawn,
    PastRecalled,
    PastResumed,
    Update,
)
from agent_tui.domain.commands import InteractionCommand


async def open_with_memory(desk: Desk, store: Store, on_wait: ShowLink | None = None) -> None:
    """In place of `Desk.open`."""
    kept = await store.read()
    await desk.open(on_wait)
    Memory(desk, store, kept)


class Memory:
    """A draft whose interaction is not open waits under Today, in case that comes back."""

    def __init__(self, desk: Desk, store: Store, kept: Kept) -> None:
        self._desk, self._store = desk, store
        self._waiting = dict(kept.drafts)
        self._given_back: dict[str, Record] = {}
        self._seen: Mapping[str, OpenInteraction] = {}
        today = desk.now().astimezone().date()
        past = [each for each in kept.past if each.has_work or each.at.date() == today]
        records = sorted([*past, *kept.drafts.values()], key=lambda each: each.at, reverse=True)
        desk.apply(PastRecalled(tuple(each.as_past() for each in records)))
        desk.subscribe(self._follow)
        for known in desk.state.interactions.values():
            store.put(key_of(known.interaction), Change(None, takes_over=True))
        self._follow()

    def _follow(self, update: Update | None = None) -> None:
        before, self._seen = self._seen, self._desk.state.interactions
        present, worked_on = self._seen, _worked_on(update)
        for gone in before.keys() - present.keys():
            self._note_end(gone)
        for name, known in present.items():
            earlier = before.get(name)
            if earlier and (known is not earlier or name == worked_on):
                self._note_change(earlier, known, takes_over=name == worked_on)
                self._keep_in_doubt(earlier, known)
        for name in present.keys() - before.keys():
            self._note_start(present[name])
        if isinstance(update, LetterReturned) and update.interaction_id not in present:
            self._note_returned_letter(update.interaction_id)

    def _note_change(
        self, earlier: OpenInteraction, known: OpenInteraction, *, takes_over: bool
    ) -> None:
        old_key, key = key_of(earlier.interaction), key_of(known.interaction)
        if old_key != key:
            self._store.put(old_key, Change(None))
            self._stop_waiting(key)
        is_same = (old_key, earlier.draft, earlier.outbox) == (key, known.draft, known.outbox)
        if takes_over or not is_same:
            self._save(key, record_of_open(known, self._desk.now()), takes_over=takes_over)

    def _note_end(self, name: str) -> None:
        self._given_back.pop(name, None)
        past = next(each for each in self._desk.state.past if each.interaction.id == name)
        key, record = key_of(past.interaction), record_of_past(past)
        if past.parked:
            self._save(key, record)
        else:
            self._store.put(key, Change(None, endings=(record,)))

    def _note_returned_letter(self, name: str) -> None:
        """Its email was saved as ended, and perhaps without it."""
        past = next((each for each in self._desk.state.past if each.interaction.id == name), None)
        if past is None:
            return
        key, record = key_of(past.interaction), record_of_past(past)
        if past.parked:
            self._save(key, record, takes_over=True)
            return
        without = replace(record, draft=replace(record.draft, letter=None))
        change = Change(None, endings=(record,), takes_over=True, outdated=(without, record))
        self._store.put(digest(key, "letter"), change)  # another interaction may have `key` by now

    def _save(self, key: str, record: Record, *, takes_over: bool = False) -> None:
        self._store.put(key, Change(record if record.has_work else None, takes_over=takes_over))

    def _note_start(self, known: OpenInteraction) -> None:
        """A draft is given back now or never: after this, the screen's boxes hold their own."""
        desk, interaction, key = self._desk, known.interaction, key_of(known.interaction)
        if key in self._waiting and self._waiting[key].is_about(known):
            record = self._given_back[interaction.id] = self._waiting.pop(key)
            desk.apply(PastResumed(record.as_past()))
            desk.edit_draft(interaction.id, record.draft)
            for outgoing in record.outbox_in(interaction):
                desk.apply(OutgoingChanged(interaction.id, outgoing))
        else:
            self._stop_waiting(key)
            self._save(key, record_of_open(known, desk.now()))  # it has one after being parked

    def _stop_waiting(self, key: str) -> None:
        """Another interaction has the key now, so the draft stays under Today for good."""
        if record := self._waiting.pop(key, None):
            self._store.put(key, Change(None, endings=(record,), takes_over=True))

    def _keep_in_doubt(self, earlier: OpenInteraction, known: OpenInteraction) -> None:
        """A transcript may load late, and the same words from before in it confirm nothing."""
        record = self._given_back.get(known.interaction.id)
        if record and known.interaction is not earlier.interaction:
            for outgoing in record.outbox_in(known.interaction):
                if outgoing in earlier.outbox and outgoing not in known.outbox:
                    self._desk.apply(OutgoingChanged(known.interaction.id, outgoing))


def _worked_on(update: Update | None) -> str | None:
    """The id of the interaction, if the update is this desk's own doing."""
    match update:
        case DraftEdited() | LetterReturned() | OutgoingChanged() | OutgoingWithdrawn():
            return update.interaction_id
        case CommandSent(InteractionCommand(interaction_id)):
            return interaction_id
        case _:
            return None
