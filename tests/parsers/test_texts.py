"""No reader of text or of a file raises anything but its own error."""

from contextlib import suppress
from datetime import UTC, datetime
from functools import partial

import httpx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from agent_tui.board.days import read_day
from agent_tui.board.preferences import read_preferences
from agent_tui.config.file import Config
from agent_tui.config.table import Table
from agent_tui.demo import reading as demos
from agent_tui.desk import numbers, reading, times
from agent_tui.desk.snippets import read_snippets
from agent_tui.domain.errors import ProtocolError, UsageError
from agent_tui.domain.mail import Email, Mailbox
from agent_tui.wire import html_text, mime
from agent_tui.wire.http import read_json
from agent_tui_contract.shift import PLUGINS
from agent_tui_genesys.api.ors import encodings
from agent_tui_interact.api import xml
from agent_tui_interact.desktop import associated_data
from agent_tui_interact.desktop import times as interact_times
from agent_tui_interact.importing import moments
from agent_tui_interact.importing import numbers as cell_numbers
from agent_tui_interact.importing.reading import read_contacts
from agent_tui_openscape.desktop import chat_html
from agent_tui_openscape.relay.tokens import Tokens
from tests.parsers.damage import bytes_like, sparingly, texts_like

NOW = datetime(2031, 3, 4, 9, 30, tzinfo=UTC)
NOTHING = ()

HEADERS = texts_like('"Lima, Maria" <m@example.com>; b@example.com (Ben)', "=?utf-8?q?Ol=C3=A1?=")
PAGES = texts_like(
    '<style>p{}</style><p>A &amp; <a href="https://example.com">b</a><img src="c.png">',
    '<table><tr><td width="9" colspan="2">1</td></tr></table><blockquote>d<br>e</blockquote>',
    '<ol start="3"><li value="4" style="margin-left:2em;white-space:pre">f</li></ol>',
)
CHAT_LINES = texts_like(
    "<b>Maria</b> (03/04/2031, 09:30 AM): <i>Hello</i>", "<div>12/31/9999, 11:59 PM</div>"
)
NUMBERS = texts_like("+1 (202) 555-0142", "tel:+442079460000;ext=12", "5001", "4.8328E+9")
TIMES = texts_like("14:30", "tomorrow 9:00", "2031-12-25 14:30", "in 20 min", "2h", "9:30 pm")
DATES = texts_like(
    *("2031-03-01T09:30:00-03:00", "25/12/2031 14:30:00", "1 Mar 2031", "monday", "1930000000"),
    *("0001-01-01 00:00:00", "31/12/9999 23:59:59"),
)
XML = bytes_like('<?xml version="1.0" encoding="UTF-8"?><a b="c"><member>1 &lt; 2</member></a>')
JSON = bytes_like('{"a": [1, 2.5, "b", null]}')
CONFIG = bytes_like(
    '[profiles.work]\nbackend = "genesys"\nheartbeat = 5\n[profiles.work.wallboard]\nbell = true\n',
    "[wallboard]\npage_seconds = 9\n[wallboard.thresholds]\nwaiting = {critical = 9}\n",
    '[wallboard.queues.Billing]\nlongest_wait = {warning = "2:30"}\nabandoned = {warning = "5%"}\n',
)
TYPED = bytes_like('a = “b” # c\nd = [05001, +49 1, "C:\\e", True]\n[f]\ng = """\nh"""\n')
URLS = texts_like(" https://gws.example.com:8443/site/api/v2/me?a=b ", "http://[::1]/")
TOKENS = bytes_like(
    f'{{"version": 1, "tokens": [{{"sha256": "{"a" * 64}", "user": "ana", "extension": "5001", '
    '"supervisor": false, "issued_at": "2031-03-04T09:30:00Z"}]}'
)
SCRIPTS = bytes_like(*(path.read_text()[:300] for path in demos.bundled().values()))


def read_email(page):
    return reading.read(Email(sender=Mailbox("m@example.com"), body=page, is_html=True))


def read_reply(body):
    return read_json(httpx.Response(200, content=body, request=httpx.Request("GET", "/")))


READERS = {
    "MIME words": (mime.decode_words, HEADERS, NOTHING),
    "MIME addresses": (mime.read_mailboxes, HEADERS, NOTHING),
    "MIME base64": (mime.decode_base64, texts_like("T2zDoQ==\r\nT2zDoQ"), NOTHING),
    "MIME text": (mime.decode_text, bytes_like('<meta charset="utf-7">Ol+AOE-'), NOTHING),
    "HTML fragment": (html_text.fragment_to_text, PAGES, NOTHING),
    "HTML email": (read_email, PAGES, NOTHING),
    "chat HTML": (chat_html.read_line, CHAT_LINES, NOTHING),
    "typed number": (numbers.read_number, NUMBERS, NOTHING),
    "shown number": (numbers.format_address, NUMBERS, NOTHING),
    "number in a cell": (cell_numbers.read_number, NUMBERS, ValueError),
    "typed time": (partial(times.read_time, now=NOW), TIMES | DATES, UsageError),
    "typed end": (partial(times.read_end, start=NOW, now=NOW), TIMES | DATES, UsageError),
    "typed day": (partial(read_day, today=NOW.date()), DATES, UsageError),
    "date in a cell": (partial(moments.read_date, order=None), DATES, ValueError),
    "time in a cell": (moments.read_time, TIMES, ValueError),
    "Interact's time": (interact_times.read_time, DATES, NOTHING),
    "associated data": (associated_data.read, texts_like("Account=88213;Notes=a b"), NOTHING),
    "typed URL": (partial(PLUGINS.named("genesys").check_value, "url"), URLS, UsageError),
    "URL setting": (partial(PLUGINS.named("interact").check_value, "hsm_url"), URLS, UsageError),
    "JSON reply": (read_reply, JSON, ProtocolError),
    "Interact's XML": (lambda body: xml.read(xml.decode(body)), XML, ProtocolError),
    "workflow reply": (encodings.decode, XML | JSON | bytes_like("a=1&b=%20"), ProtocolError),
}
FILE_READERS = {
    "profiles": (lambda path: Config.read(path).with_profile("work").values, CONFIG),
    "typed TOML": (Table.read, TYPED),
    "thresholds": (lambda path: read_preferences(Config.read(path)), CONFIG),
    "snippets": (read_snippets, bytes_like('hello = "Hi {name}"\n[Billing]\nsum = 12\n')),
    "demo script": (lambda path: demos.load(str(path)), SCRIPTS),
    "contacts": (read_contacts, bytes_like('Nome;Fone;Data\n"Ana";4832817000;25/12/2031 14:30\n')),
    "relay's tokens": (lambda path: Tokens(path).read(), TOKENS),
}


@pytest.mark.parametrize("name", READERS)
@sparingly
@given(st.data())
def test_a_reader_raises_only_its_own_error(name, data):
    read, inputs, own_error = READERS[name]
    with suppress(own_error):
        read(data.draw(inputs))


@pytest.mark.parametrize("name", FILE_READERS)
@sparingly
@given(st.data())
def test_a_damaged_file_is_read_or_named(name, tmp_path, data):
    read, contents = FILE_READERS[name]
    path = tmp_path / "damaged"
    path.write_bytes(data.draw(contents))
    problem = None
    try:
        read(path)
    except UsageError as error:
        problem = str(error)
    assert problem is None or path.name in problem


@pytest.mark.parametrize(
    "content",
    [
        b"\xff\xf0",
        b"a = " + b"9" * 5000,
        b"a = " + b"[" * 2000,
        b"[wallboard]\npage_seconds = " + b"9" * 400,
    ],
    ids=["half a byte-order mark", "digits", "nesting", "no float"],
)
def test_a_file_that_is_too_much_for_python_is_named(tmp_path, content):
    path = tmp_path / "config.toml"
    path.write_bytes(content)
    with pytest.raises(UsageError, match=path.name):
        read_preferences(Config.read(path))
