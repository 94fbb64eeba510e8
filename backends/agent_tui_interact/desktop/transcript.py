"""A chat's messages, each once and in order, however events, replies and histories overlap."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from agent_tui.domain.message import Message, Sender


class Transcript:
    def __init__(self) -> None:
        self.messages: tuple[Message, ...] = ()
        self._known: dict[str, Message] = {}
        """By the server's id, and by the one that this desk gave to what it sent."""
        self._unechoed: list[Message] = []
        self._numbers = count(1)

    def new_id(self) -> str:
        """For a message to which the server has given none."""
        return f"desk-{next(self._numbers)}"

    def add(self, message: Message) -> None:
        if message.id not in self._known:
            self._show(self._echoed_by(message) or message, message.id)

    @contextmanager
    def sending(self, message: Message) -> Iterator[None]:
        """Around a request to send. Its echo may come before the reply, after it, or never."""
        self._unechoed.append(message)
        try:
            yield
        except BaseException:
            self._unechoed = [each for each in self._unechoed if each is not message]
            raise
        self._show(message, message.id)

    def has(self, message_id: str, text: str) -> bool:
        known = self._known.get(message_id)
        return known is not None and known.text.split() == text.split()

    def awaits_echo(self, text: str) -> bool:
        return any(each.text.split() == text.split() for each in self._unechoed)

    def merge(self, history: Iterable[Message], before: tuple[Message, ...]) -> None:
        """Fill the gaps from a history, which was asked for when the messages were `before`."""
        listed: dict[str, Message] = {}
        for told in history:
            message = self._known.get(told.id) or self._echoed_by(told) or told
            self._known[told.id] = self._known[message.id] = listed[message.id] = message

        older = {each.id for each in before}
        following: defaultdict[str | None, list[Message]] = defaultdict(list)
        newer, last_listed = [], None
        for message in self.messages:
            if message.id in listed:
                last_listed = message.id
            elif message.id in older:
                following[last_listed].append(message)
            else:
                newer.append(message)
        merged = (each for key, message in listed.items() for each in (message, *following[key]))
        self.messages = (*following[None], *merged, *newer)

    def _show(self, message: Message, server_id: str) -> None:
        if message.id not in self._known:
            self.messages += (message,)
            self._known[message.id] = message
        self._known[server_id] = self._known[message.id]

    def _echoed_by(self, echo: Message) -> Message | None:
        """What this desk sent, if this is its echo. A server may have tidied the spaces."""
        if echo.sender is not Sender.SELF or echo.attachment:
            return None
        for sent in self._unechoed:
            if (sent.private, sent.text.split()) == (echo.private, echo.text.split()):
                self._unechoed.remove(sent)
                return self._known.get(sent.id) or replace(echo, id=sent.id, text=sent.text)
        return None
