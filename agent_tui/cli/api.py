"""Lists, shows, calls and checks the operations of a vendor's API.

examples:
  agent-tui api list API
  agent-tui api show API ID
  agent-tui api call API ID name=value nested.name=value --dry-run
  agent-tui api check API < captured.jsonl
  agent-tui api check API shift.jsonl --summary
"""

import inspect
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import TextIO

from agent_tui.backend.discovery import Plugins
from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import suggestion
from agent_tui.backend.text_files import UNDECODED, decoded, standard_input
from agent_tui.cli.connecting import add_connection_arguments
from agent_tui.cli.output import print_json, print_table, print_text
from agent_tui.domain.errors import UsageError
from agent_tui.domain.text import one_line
from agent_tui.wire.api import Api, Declaration
from agent_tui.wire.check import Finding, Verdict, examine
from agent_tui.wire.differences import Summary
from agent_tui.wire.operation import Notification, parameters, reply_model
from agent_tui.wire.outline import Outline, outline


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="list|show|call|check")
    names = ", ".join(_owners())

    def verb(name: str, summary: str) -> ArgumentParser:
        command = verbs.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.add_argument("api", metavar="API", help=f"one of {names}")
        return command

    listing = verb("list", "list the operations and events")
    listing.add_argument("--json", action="store_true", help="as one JSON array")
    listing.set_defaults(verb=_list)

    show = verb("show", "show the parameters and the reply of an operation")
    show.add_argument("id", metavar="ID")
    show.set_defaults(verb=_show)

    call = verb("call", "sign in, call an operation, and print its reply as JSON")
    call.add_argument("id", metavar="ID")
    call.add_argument("pairs", metavar="NAME=VALUE", nargs="*", help="a parameter")
    call.add_argument("--data", metavar="JSON", help="parameters as an object; - reads stdin")
    call.add_argument("--dry-run", action="store_true", help="print the request, and send nothing")
    call.add_argument("--save", metavar="FILE", type=Path, help="save a reply that is a file")
    add_connection_arguments(call)
    call.set_defaults(verb=_call)

    check = verb("check", "hold a trace, or JSON lines of captured messages, against the manual")
    check.add_argument(
        "optional_file",
        metavar="FILE",
        nargs="?",
        type=Path,
        help="standard input, if none is named",
    )
    check.add_argument("--summary", action="store_true", help="only the differences, each once")
    check.set_defaults(verb=_check)


def run(arguments: Namespace) -> None:
    owners, name = _owners(), arguments.api
    if name not in owners:
        unknown = f"There is no API {name!r}; {suggestion(name, owners)}"
        raise UsageError(Plugins().broken.get(name, unknown))
    arguments.owner = owners[name]
    arguments.verb(owners[name].apis[name](), arguments)


def _owners() -> dict[str, Plugin]:
    return {name: plugin for plugin in Plugins() for name in plugin.apis}


def _list(api: Api, arguments: Namespace) -> None:
    rows = [_summary(name, declared) for name, declared in api]
    if arguments.json:
        print_json(rows)
    else:
        print_table([[cell or "-" for cell in row.values()] for row in rows])


def _summary(name: str, declared: Declaration) -> dict[str, str | None]:
    if issubclass(declared, Notification):
        return {"id": name, "kind": "event", "method": None, "path": declared.TOPIC}
    route = declared.ROUTE
    return {"id": name, "kind": "command", "method": route.method, "path": route.path}


def _show(api: Api, arguments: Namespace) -> None:
    declared = _find(api, arguments.id)
    print_text("  ".join(filter(None, _summary(arguments.id, declared).values())))
    print_text(inspect.getdoc(declared) or "")
    if issubclass(declared, Notification):
        _section("Fields", _rows(outline(declared)))
        return
    places = {parameter.wire_name: parameter.place for parameter in parameters(declared)}
    rows = [row for each in outline(declared) for row in _rows([each], note=places[each.name])]
    _section("Parameters", rows)
    _section("Reply", _rows(outline(reply_model(declared))))


def _rows(fields: Iterable[Outline], depth: int = 1, note: str = "") -> Iterator[list[str]]:
    for field in fields:
        yield ["  " * depth + field.name, note, "required" if field.required else "", field.kind]
        yield from _rows(field.children, depth + 1)


def _section(title: str, rows: Iterable[list[str]]) -> None:
    print_text(f"\n{title}")
    print_table(list(rows) or [["  none"]])


def _call(api: Api, arguments: Namespace) -> None:
    from agent_tui.cli.api_call import call

    declared = _find(api, arguments.id)
    if issubclass(declared, Notification):
        raise UsageError(f"{arguments.id} is an event, which can't be called.")
    call(arguments.owner, api, declared, arguments)


def _check(api: Api, arguments: Namespace) -> None:
    summary = Summary()
    with _opened(arguments.optional_file) as lines:
        for number, line in enumerate(lines, 1):
            if UNDECODED.search(line):
                finding = Finding(Verdict(ok=False, error="The line is not in UTF-8."))
            elif line.strip():  # files that were joined may each begin with a byte-order mark
                finding = examine(api, arguments.api, line.removeprefix("\N{BYTE ORDER MARK}"))
            else:
                continue
            if arguments.summary:
                summary.add(number, finding)
            else:
                print_json(asdict(finding.verdict))
    if arguments.summary:
        print_text("\n".join(map(one_line, summary.lines())))


def _opened(path: Path | None) -> TextIO:
    try:
        return standard_input() if path is None or str(path) == "-" else decoded(path.open("rb"))
    except OSError as error:
        raise UsageError(f"{path} can't be read: {error.strerror}.") from None


def _find(api: Api, name: str) -> Declaration:
    if declared := api.find(name):
        return declared
    known = dict(api)
    namesakes = [each for each in known if each.partition(".")[2].casefold() == name.casefold()]
    mend = f"did you mean {' or '.join(namesakes)}?" if namesakes else suggestion(name, known)
    raise UsageError(f"There is no operation {name!r}; {mend}")
