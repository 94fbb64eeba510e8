"""Holds one OpenScape registration for a whole floor. Each desk connects with its own token.

examples:
  agent-tui relay issue asouza --extension 5001
  agent-tui relay serve --profile floor
  agent-tui relay revoke asouza
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

from platformdirs import user_config_path

from agent_tui.cli.connecting import add_connection_arguments
from agent_tui.cli.output import print_table, print_text
from agent_tui_openscape.relay.tokens import Grant, Tokens

DEFAULT_ADDRESS = "127.0.0.1:8780"


def add_arguments(parser: ArgumentParser) -> None:
    verbs = parser.add_subparsers(required=True, metavar="serve|issue|revoke|tokens")

    def verb(name: str, summary: str, action: Callable[[Namespace], None]) -> ArgumentParser:
        command = verbs.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        command.add_argument("--tokens", metavar="FILE", type=Path, help="another file of tokens")
        command.set_defaults(verb=action)
        return command

    serve = verb("serve", "run the relay, until it is stopped", _serve)
    serve.add_argument(
        "--listen",
        metavar="HOST:PORT",
        default=DEFAULT_ADDRESS,
        help=f"where desks connect (default {DEFAULT_ADDRESS}); port 0 is any free one",
    )
    serve.add_argument("--certificate", metavar="FILE", type=Path, help="a PEM chain, for TLS")
    serve.add_argument("--key", metavar="FILE", type=Path, help="its private key")
    serve.add_argument("--behind-proxy", action="store_true", help="a proxy provides TLS")
    add_connection_arguments(serve)

    issue = verb("issue", "make a token for a user, and print it once", _issue)
    issue.add_argument("user", metavar="USER", help="their user name on the server")
    issue.add_argument("--extension", metavar="N", default="", help="good for this one alone")
    issue.add_argument("--supervisor", action="store_true", help="sees all, and may give orders")

    revoke = verb("revoke", "end a token, or all of a user's, at once", _revoke)
    revoke.add_argument("name", metavar="ID|USER")

    verb("tokens", "list the tokens", _list)


def run(arguments: Namespace) -> None:
    arguments.verb(arguments)


def _tokens(arguments: Namespace) -> Tokens:
    usual = user_config_path("agent-tui", appauthor=False) / "relay-tokens.json"
    return Tokens(arguments.tokens or usual)


def _serve(arguments: Namespace) -> None:
    from agent_tui_openscape.cli.serving import run_relay

    run_relay(arguments, _tokens(arguments))


def _issue(arguments: Namespace) -> None:
    user, extension, supervisor = arguments.user, arguments.extension, arguments.supervisor
    print_text(_tokens(arguments).issue(user, extension=extension, supervisor=supervisor))


def _revoke(arguments: Namespace) -> None:
    for grant in _tokens(arguments).revoke(arguments.name):
        print_text(f"Revoked {grant.id}, a token of {grant.user}.")


def _list(arguments: Namespace) -> None:
    heading = ("ID", "USER", "EXTENSION", "ROLE", "ISSUED")
    print_table([heading, *map(_row, _tokens(arguments).read())])


def _row(grant: Grant) -> tuple[str, ...]:
    role = "supervisor" if grant.supervisor else "agent"
    issued = f"{grant.issued_at.astimezone():%Y-%m-%d %H:%M}"
    return grant.id, grant.user, grant.extension or "any", role, issued
