"""Replaces a file's content all at once, or not at all."""

import os
import shutil
import tempfile
from contextlib import suppress
from pathlib import Path


def replace_file(path: Path, content: bytes, *, keeps_mode: bool = False) -> None:
    """A link stays a link. Only its owner can read the file, unless it `keeps_mode`.

    One that keeps its mode, and is read-only, is not replaced.
    """
    path = path.resolve()
    descriptor, name = tempfile.mkstemp(prefix=f".{path.name}.", dir=path.parent)
    try:
        with os.fdopen(descriptor, "wb") as file:
            file.write(content)
            file.flush()
            os.fsync(descriptor)
        if keeps_mode:
            with suppress(FileNotFoundError), path.open("r+b"):
                shutil.copymode(path, name)
        Path(name).replace(path)
    finally:
        Path(name).unlink(missing_ok=True)
