"""A keyring in memory, which can be locked or can hang."""

import threading
from contextlib import contextmanager

import keyring
from keyring.backend import KeyringBackend
from keyring.backends import fail
from keyring.errors import KeyringLocked


class MemoryKeyring(KeyringBackend):
    priority = 0

    def __init__(self):
        super().__init__()
        self.entries, self.uses, self.is_locked = {}, 0, False
        self.answering = threading.Event()
        self.answering.set()

    def holds(self, text):
        return any(text in entry for entry in self.entries.values())

    def get_password(self, service, username):
        return self._opened().get((service, username))

    def set_password(self, service, username, password):
        self._opened()[service, username] = password

    def delete_password(self, service, username):
        del self._opened()[service, username]

    def _opened(self):
        self.uses += 1
        self.answering.wait()
        if self.is_locked:
            raise KeyringLocked
        return self.entries


@contextmanager
def in_memory():
    keyring.set_keyring(ring := MemoryKeyring())
    try:
        yield ring
    finally:
        ring.answering.set()
        keyring.set_keyring(fail.Keyring())
