"""Files on the agent's machine: one that is picked to be sent, and one that is saved."""

import asyncio
import itertools
import mimetypes
import re
from collections.abc import AsyncIterable, Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from tempfile import TemporaryDirectory
from typing import BinaryIO

from platformdirs import user_downloads_path

from agent_tui.backend.settings import DOWNLOADS
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import UsageError
from agent_tui.domain.message import Upload
from agent_tui.domain.text import CONTROL

MEGABYTE = 1_000_000
LONGEST_NAME = 200
"""In bytes, which leaves room for a number within the usual limit of 255."""
_FORBIDDEN = re.compile(r'[<>:"|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)


def read_upload(path: Path, limit_mb: float, on_progress: Callable[[int], object]) -> Upload:
    try:
        if not path.is_file():
            raise UsageError(f"{path} is not a file.")
        if (size := path.stat().st_size) > limit_mb * MEGABYTE:
            raise UsageError(
                f"{path.name} is {size_in_words(size)}, and the limit is {limit_mb:g} MB."
            )
        content = path.read_bytes()
    except OSError as error:
        raise UsageError(f"{path} can't be read: {error.strerror}.") from None
    media_type = mimetypes.guess_type(path.name)[0] or "application/octet-stream"
    name = safe_name(path.name)
    return Upload(name=name, media_type=media_type, content=content, on_progress=on_progress)


def download_folder(connection: Connection) -> Path:
    chosen = connection.settings[DOWNLOADS.key]
    return Path(chosen) if chosen else user_downloads_path()


def save(folder: Path, name: str, content: bytes) -> Path:
    """Whatever the name, this makes a new file directly in the folder, and follows no link."""
    wanted = Path(safe_name(name))
    numbered = (f"{wanted.stem} ({number}){wanted.suffix}" for number in itertools.count(2))
    with _saving_in(folder) as folder:
        path = folder / wanted
        while not _create(path, content):
            path = folder / next(numbered)
    return path


async def save_pieces(folder: Path, name: str, pieces: AsyncIterable[bytes]) -> Path:
    """Like `save`. The file appears once it is whole, and a failure leaves nothing behind."""
    with _saving_in(folder) as folder, _hidden_file(folder) as file:
        async for piece in pieces:
            await asyncio.to_thread(file.write, piece)
        file.close()
        return _move(Path(file.name), folder, name)


@contextmanager
def _hidden_file(folder: Path) -> Iterator[BinaryIO]:
    with (
        TemporaryDirectory(prefix=".", dir=folder) as hidden,
        Path(hidden, "part").open("xb") as file,
    ):
        yield file


def _move(whole: Path, folder: Path, name: str) -> Path:
    """Renaming would overwrite, so an empty file first claims a name that is free."""
    return whole.replace(save(folder, name, b""))


@contextmanager
def _saving_in(folder: Path) -> Iterator[Path]:
    try:
        folder = folder.expanduser()
        folder.mkdir(parents=True, exist_ok=True)
        yield folder
    except (OSError, RuntimeError) as error:
        raise UsageError(f"Nothing can be saved in {folder} ({error}).") from None


def _create(path: Path, content: bytes) -> bool:
    try:
        with path.open("xb") as file:
            file.write(content)
    except FileExistsError:
        return False
    return True


def safe_name(name: str) -> str:
    """The last part of a name, fit for any file system, and neither hidden nor like an option."""
    last = CONTROL.sub("_", name).replace("\\", "/").rpartition("/")[2]
    last = _FORBIDDEN.sub("_", last).lstrip(".- ").rstrip(". ") or "attachment"
    suffix = PureWindowsPath(last).suffix[:16]
    if len(last.encode()) > LONGEST_NAME:
        last = last.encode()[: LONGEST_NAME - len(suffix.encode())].decode(errors="ignore") + suffix
    return f"_{last}" if _DEVICE.fullmatch(last) else last


def size_in_words(size: int) -> str:
    if size < 1000:
        return f"{size} B"
    return f"{size / 1000:.0f} kB" if size < MEGABYTE else f"{size / MEGABYTE:.1f} MB"
