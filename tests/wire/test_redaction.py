import json
import sys
from urllib.parse import urlencode

import pytest

from agent_tui.cli.main import main
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.secrets import MOST_TOKENS, keep_secret, keep_token, masked
from agent_tui.wire.redaction import keep_fields, keep_headers, scrubbed_text

AWKWARD = 'it\'s \\a "MARKED" <é>'


@pytest.mark.parametrize(
    "show",
    [str, repr, json.dumps, lambda s: repr(json.dumps(s).encode()), lambda s: urlencode({"p": s})],
)
def test_a_secret_is_masked_however_it_is_escaped(show):
    keep_secret(AWKWARD)
    assert "MARKED" not in masked(show(AWKWARD))


def test_a_short_secret_is_masked_as_a_word_and_not_in_an_error():
    keep_secret("1234")
    assert masked("PIN 1234, call 512345", strictly=True) == "PIN ***, call 512345"
    assert str(RefusedError("No extension 1234.")) == "No extension 1234."


def test_what_a_server_repeats_of_a_session_is_masked_in_its_refusal():
    keep_headers([("Set-Cookie", "ID=MARKED-1; Path=/"), ("X-CSRF-TOKEN", "MARKED-2")])
    keep_fields([("user", {"name": "ana.souza", "password": "MARKED-3"})])
    assert str(RefusedError("ana.souza: MARKED-1 MARKED-2 MARKED-3")) == "ana.souza: *** *** ***"


def test_a_token_in_use_outlasts_those_that_are_not():
    for number in range(MOST_TOKENS + 1):
        keep_token(f"passing-{number}.")
        keep_token("still-in-use")
    assert masked("passing-0. still-in-use") == "passing-0. ***"


def test_a_crash_outside_the_screen_is_masked(monkeypatch, capsys):
    monkeypatch.setattr(sys, "excepthook", sys.excepthook)
    main(["no-such-command"])
    keep_secret(AWKWARD)
    sys.excepthook(KeyError, KeyError(AWKWARD), None)
    assert "KeyError: '***'" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("secret", "written"), [("MARKED/42", r"MARKED\/42"), ("it's MARKED", "it&apos;s MARKED")]
)
def test_a_secret_is_masked_as_other_languages_escape_it(secret, written):
    keep_secret(secret)
    assert masked(written) == "***"


def test_another_desks_webhook_is_masked_where_slashes_are_escaped():
    assert scrubbed_text(r"http:\/\/desk\/" + "k" * 43) == r"http:\/\/desk\/***"
