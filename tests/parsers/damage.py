"""Strategies for what is nearly right, which gets further into a parser than noise does."""

from hypothesis import Phase, settings
from hypothesis import strategies as st

sparingly = settings(max_examples=settings.default.max_examples // 4, phases=[Phase.generate])
"""There are many parsers, and the long profile is there to go deeper. Shrinking takes minutes."""

ODD_PIECES = (
    *"\0\r\n\t\x1b\ufeff\u0665\u00b2\u0130 \"'\\/<>&;:=,.-+%?#[]{}",
    *("0", "99", "-1", "9999", "1e999", "nan", "inf", "9" * 20, "9" * 400, "9" * 5000),
    *("[" * 2000, "<a>" * 2000, "<![", "<!--", "&#0;", "&#x110000;", r"\ud800"),
)
ODD_VALUES = (None, True, -1, 2**63, 10**400, 1e308, float("inf"), float("nan"), "\ud800", [], {})

pieces = st.sampled_from(ODD_PIECES) | st.text(max_size=3)
values = st.recursive(
    st.sampled_from(ODD_VALUES) | st.integers() | pieces,
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(pieces, inner, max_size=3),
    max_leaves=4,
)
_PLACES = st.integers(0, 10_000)


def texts_like(*samples):
    """Any text, or a sample with a few stretches replaced."""
    edits = st.lists(st.tuples(_PLACES, st.integers(0, 4), pieces), max_size=3)
    return st.builds(_edited, st.sampled_from(samples), edits) | st.text()


def bytes_like(*samples):
    encodings = st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    return st.builds(str.encode, texts_like(*samples), encodings, st.just("replace")) | st.binary()


def documents_like(sample):
    """A JSON document with a few of its parts replaced or left out, or even the whole."""
    changes = st.lists(st.tuples(_PLACES, st.just(...) | values), min_size=1, max_size=3)
    return changes.map(lambda each: _changed(sample, each))


def _edited(text, edits):
    for place, length, piece in edits:
        start = place % (len(text) + 1)
        text = text[:start] + piece + text[start + length :]
    return text


def _changed(document, changes):
    for place, value in changes:
        paths = list(_paths(document))
        document = _with(document, paths[place % len(paths)], value)
    return None if document is ... else document


def _paths(value, path=()):
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield from _paths(value[key], (*path, key))
    yield path


def _with(document, path, value):
    if not path:
        return value
    key, copy = path[0], document.copy()
    copy[key] = _with(document[key], path[1:], value)
    if copy[key] is ...:
        del copy[key]
    return copy
