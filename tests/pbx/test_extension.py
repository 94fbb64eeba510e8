from ipaddress import IPv4Address

import pytest

from agent_tui.domain.errors import UsageError
from agent_tui.pbx.extension import Extension


def test_an_address_may_name_the_account():
    assert Extension.read("supervisor@127.0.0.2:5060").uri == "sip:supervisor@127.0.0.2:5060"


@pytest.mark.parametrize(
    "text",
    [
        *("", "127.0.0.1", "localhost:5060", "127.0.0.1.example.com:5060", "127.1:5060"),
        *("0127.0.0.1:5060", "0.0.0.0:5060", "192.0.2.1:5060", "127.0.0.1:0", "127.0.0.1:65536"),
        *("127.0.0.1:5060;maddr=192.0.2.1", "127.0.0.1:5060@192.0.2.1", "127.0.0.1:5060\n"),
        "nobody@127.0.0.1:5060",
    ],
)
def test_anything_but_a_numeric_loopback_address_is_refused(text):
    with pytest.raises(UsageError):
        Extension.read(text)


def test_none_can_be_made_off_loopback():
    with pytest.raises(UsageError, match="only a loopback address"):
        Extension("agent", IPv4Address("192.0.2.1"), 5060)
