"""The desks' tokens, of which a file keeps only the hashes."""

import hashlib
import logging
import re
import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Annotated, Literal

from filelock import FileLock, Timeout
from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, ValidationError

from agent_tui.backend.replacing import replace_file
from agent_tui.domain.errors import UsageError
from agent_tui.wire.model import describe

EXTENSION = re.compile(r"\+?[0-9]{1,32}")
LOCK_SECONDS = 10

logger = logging.getLogger(__name__)


class Grant(BaseModel):
    """What one token allows."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True)

    sha256: Annotated[str, Field(pattern=r"^[0-9a-f]{64}$")]
    """A token is 256 random bits, so a slow hash would add nothing."""
    user: str
    extension: str
    """Empty for any that is not somebody else's."""
    supervisor: bool
    issued_at: AwareDatetime

    @property
    def id(self) -> str:
        return self.sha256[:12]


class _File(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)

    version: Literal[1]
    tokens: tuple[Grant, ...]


class Tokens:
    def __init__(self, path: Path) -> None:
        self.path = path
        self._grants: Mapping[str, Grant] = {}
        self._stamp: object = object()

    def issue(self, user: str, *, extension: str = "", supervisor: bool = False) -> str:
        """The token, which can't be had again."""
        user = user.strip()
        if not user or not user.isprintable():
            raise UsageError(f"{user!r} is not a user's name.")
        if extension and not EXTENSION.fullmatch(extension):
            raise UsageError(f"The extension can't be {extension!r}; it must look like 5001.")
        token = secrets.token_hex(32)
        grant = Grant(
            sha256=_hash(token),
            user=user,
            extension=extension,
            supervisor=supervisor,
            issued_at=datetime.now(UTC).replace(microsecond=0),
        )
        with self._changing() as grants:
            grants.append(grant)
        return token

    def revoke(self, name: str) -> list[Grant]:
        """The token with this id, or all of this user's."""
        with self._changing() as grants:
            revoked = [g for g in grants if name.casefold() in {g.id, g.user.casefold()}]
            if not revoked:
                raise UsageError(f"{self.path} has no token with the id or the user {name!r}.")
            grants[:] = (each for each in grants if each not in revoked)
        return revoked

    def read(self) -> list[Grant]:
        try:
            return list(_File.model_validate_json(self.path.read_bytes()).tokens)
        except FileNotFoundError:
            return []
        except OSError as error:
            raise UsageError(f"{self.path} can't be read: {error.strerror}.") from None
        except ValidationError as error:
            raise UsageError(
                f"{self.path} is damaged, or from a later version ({describe(error)}); mend it or "
                "move it away."
            ) from None

    def current(self) -> Mapping[str, Grant]:
        """By hash. It is the same object until the file changes, and outlasts damage to it."""
        if (stamp := self._look()) != self._stamp:
            self._stamp = stamp
            try:
                self._grants = {each.sha256: each for each in self.read()}
            except UsageError as error:
                logger.error("Going on with the tokens as they were. %s", error)
        return self._grants

    def find(self, token: str) -> Grant | None:
        return self.current().get(_hash(token))

    def _look(self) -> object:
        try:
            status = self.path.stat()
        except OSError as error:
            return error.errno
        return status.st_ino, status.st_ctime_ns, status.st_mtime_ns, status.st_size

    @contextmanager
    def _changing(self) -> Iterator[list[Grant]]:
        try:
            self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            with FileLock(f"{self.path}.lock", timeout=LOCK_SECONDS, mode=0o600):
                grants = self.read()
                yield grants
                text = _File(version=1, tokens=tuple(grants)).model_dump_json(indent=2)
                replace_file(self.path, f"{text}\n".encode())
        except Timeout:
            raise UsageError(f"Another command is changing {self.path}; try again.") from None
        except OSError as error:
            raise UsageError(f"{self.path} can't be written: {error.strerror}.") from None


def _hash(token: str) -> str:
    return hashlib.sha256(token.encode(errors="replace")).hexdigest()
