"""Puts the failure of a backend's own code in a sentence that says whose it is."""

from __future__ import annotations

import logging
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from importlib.metadata import EntryPoint
from pathlib import Path
from traceback import walk_tb
from typing import TYPE_CHECKING, ParamSpec, TypeVar

from agent_tui.backend.plugin import Plugin
from agent_tui.domain.errors import AgentTuiError
from agent_tui.domain.secrets import masked
from agent_tui.domain.text import one_line

if TYPE_CHECKING:
    from agent_tui.wire.api import Api

P = ParamSpec("P")
T = TypeVar("T")

logger = logging.getLogger(__name__)
logger.addHandler(logging.NullHandler())  # or a traceback is printed while there is no log yet


def culprit(entry: EntryPoint) -> str:
    """The start of a sentence, with the distribution that a user would upgrade or remove."""
    origin = f" ({entry.dist.name} {entry.dist.version})" if entry.dist else ""
    return f"The backend {entry.name}{origin}"


def place_in(entry: EntryPoint, error: BaseException) -> str:
    """The last line of this backend's package that the error passed through, if there is one."""
    package, place = entry.value.partition(":")[0].partition(".")[0], ""
    for frame, line in walk_tb(error.__traceback__):
        if frame.f_globals.get("__name__", "").partition(".")[0] == package:
            place = f"{Path(frame.f_code.co_filename).name}, line {line}"
    return place


def failure(entry: EntryPoint, what: str, error: BaseException) -> str:
    """The sentence for a user. The traceback goes to the log."""
    logger.error("The backend %s failed %s", entry.name, what, exc_info=error)
    cause = one_line(masked(f"{type(error).__name__}: {error}", strictly=True)).rstrip(".: ")
    place = place_in(entry, error)
    return f"{culprit(entry)} failed {what}: {cause}{f' ({place})' if place else ''}."


def guarded(entry: EntryPoint, plugin: Plugin) -> Plugin:
    """The same plug-in, whose callables raise nothing but an `AgentTuiError`."""

    def guard(what: str, make: Callable[P, T]) -> Callable[P, T]:
        def call(*arguments: P.args, **keywords: P.kwargs) -> T:
            try:
                made = make(*arguments, **keywords)
                if made is None:
                    raise TypeError("its function returned nothing")
            except AgentTuiError:
                raise
            except (Exception, SystemExit) as error:
                raise AgentTuiError(failure(entry, what, error)) from error
            return made

        return call

    mock, customer, mocking = plugin.mock, plugin.customer, "to start its mock"
    return replace(
        plugin,
        backend=guard("to start", plugin.backend),
        mock=guard(mocking, lambda: guard(mocking, mock())) if mock else None,
        apis={
            name: guard(f"to load the API {name}", partial(_api_from, load))
            for name, load in plugin.apis.items()
        },
        customer=guard("to start its customer's side", customer) if customer else None,
        checks=guard("to load its checks", plugin.checks) if plugin.checks else None,
    )


def _api_from(load: Callable[[], object]) -> Api:
    from agent_tui.wire.api import Api

    if not isinstance(api := load(), Api):
        raise TypeError(f"its function returned a {type(api).__name__}, not an Api")
    return api
