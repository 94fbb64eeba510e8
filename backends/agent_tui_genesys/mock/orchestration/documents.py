"""The SCXML documents that `src` can name. None comes from the network, or loads anything."""

import os
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring

BUNDLED = Path(__file__).with_name("bundled")
SUFFIX = ".scxml"

_NOT_RUN = {"script", "invoke", "include"}
_ADDRESSES = {"src", "srcexpr", "href", "targetexpr"}


class DocumentError(Exception):
    """Says why a document can't be found, read or run."""


class Library:
    """A document in the folder takes the place of a bundled one of the same name."""

    def __init__(self, folder: Path | None) -> None:
        self._folders = [each.resolve() for each in (folder, BUNDLED) if each]

    @property
    def names(self) -> list[str]:
        names = {path.name for folder in self._folders for path in folder.glob(f"*{SUFFIX}")}
        return sorted(name for name in names if name.isprintable())

    def read(self, src: str) -> Element:
        """Anew each time, so that a document can be edited while the mock runs."""
        try:
            root = fromstring(self._find(src).read_bytes(), forbid_dtd=True)
        except OSError as error:
            raise DocumentError(f"{src!r} can't be read: {error.strerror}.") from None
        except (ValueError, LookupError, ParseError) as error:
            raise DocumentError(f"{src!r} is not plain, well-formed XML: {error}.") from None
        for element in root.iter():
            element.tag = element.tag.rpartition("}")[2]
            element.attrib = {key.rpartition("}")[2]: text for key, text in element.items()}
            _check(src, element)
        if root.tag != "scxml":
            raise DocumentError(f"{src!r} does not begin with <scxml>.")
        return root

    def _find(self, src: str) -> Path:
        is_relative = not Path(src).anchor and ".." not in Path(src).parts and ":" not in src
        if is_relative and src.endswith(SUFFIX) and src.isprintable():
            for folder in self._folders:
                path = Path(os.path.realpath(folder / src))  # a link may lead out, or round
                if path.is_relative_to(folder) and path.is_file():
                    return path
        raise DocumentError(
            f"There is no document {src!r}. This mock fetches nothing: name a bundled {SUFFIX} "
            "file, or one in the folder of -o workflows=DIR."
        )


def _check(src: str, element: Element) -> None:
    if element.tag in _NOT_RUN:
        raise DocumentError(f"{src!r} has a <{element.tag}>, which this mock does not run.")
    is_sent_away = element.tag == "send" and element.get("target", "#_internal") != "#_internal"
    if is_sent_away or not _ADDRESSES.isdisjoint(element.attrib):
        raise DocumentError(f"A <{element.tag}> of {src!r} points outside the document.")
