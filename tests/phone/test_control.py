import asyncio
import json
import socket

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from agent_tui.phone import channel as channel_module
from agent_tui.phone import commands
from agent_tui.phone.channel import Channel, HungUpError
from agent_tui.phone.control import ControlError, Decoder, Event, Reply, encode
from agent_tui.phone.protocol import PhoneError


def netstring(body):
    body = body if isinstance(body, bytes) else json.dumps(body).encode()
    return b"%d:%s," % (len(body), body)


def reply(token, text=""):
    return netstring({"response": True, "ok": True, "token": token, "data": text})


@pytest.fixture
async def line():
    """A channel, and baresip's end of it."""
    ours, theirs = socket.socketpair()
    channel = Channel(*await asyncio.open_connection(sock=ours), lambda event: None)
    with theirs:
        yield channel, theirs
    channel.close()


@settings(max_examples=40)
@given(st.lists(st.text(max_size=12), max_size=4), st.integers(1, 70))
def test_messages_are_the_same_however_they_are_split(texts, size):
    stream, decoder = b"".join(reply("1", text) for text in texts), Decoder()
    pieces = [stream[at : at + size] for at in range(0, len(stream), size)]
    heard = [message for piece in pieces for message in decoder.feed(piece)]
    assert heard == [Reply("1", True, text) for text in texts]


@settings(max_examples=40)
@given(st.binary(max_size=30))
def test_a_senseless_message_costs_no_other(junk):
    assert Decoder().feed(netstring(junk) + reply("7")) == [Reply("7", True, "")]


@settings(max_examples=40)
@given(st.text('a1,:"\\{} é', max_size=40))
def test_a_parameter_stays_one_parameter(text):
    length, _, rest = encode("dial", text, "1").partition(b":")
    assert rest[int(length) :] == b","
    assert json.loads(rest[:-1]) == {"command": "dial", "params": text, "token": "1"}


@pytest.mark.parametrize("stream", [b"1048577", b"99999999", b"x", b":,", b"01:a,", b"1:ab"])
def test_a_broken_or_oversized_frame_is_a_fault(stream):
    with pytest.raises(ControlError):
        Decoder().feed(stream)


def test_an_unknown_event_with_odd_fields_is_still_read():
    body = b'{"event":true,"type":"NEW","id":7,"peerdisplayname":"\xff\x01"}'
    assert Decoder().feed(netstring(body)) == [Event("NEW", peer_name="\ufffd\x01")]


@pytest.mark.parametrize("parameter", ["a\0b", "a\nb", "é" * 126])
def test_what_baresip_would_cut_short_is_not_sent(parameter):
    with pytest.raises(PhoneError):
        encode("dial", parameter, "1")


async def test_a_late_reply_is_not_taken_for_the_next(line, monkeypatch):
    channel, baresip = line
    with monkeypatch.context() as patch:
        patch.setattr(channel_module, "PATIENCE_SECONDS", 0)
        with pytest.raises(PhoneError, match="stopped answering"):
            await channel.ask("reginfo")
    baresip.sendall(reply("1", "late") + reply("2", "right"))
    assert (await channel.ask("reginfo")).text == "right"


async def test_a_hang_up_fails_the_command_and_the_watch(line):
    channel, baresip = line
    baresip.shutdown(socket.SHUT_WR)
    for waiting in (channel.ask("reginfo"), channel.watch()):
        with pytest.raises(HungUpError):
            await waiting


async def test_no_command_follows_a_call_that_has_gone(line):
    channel, baresip = line
    baresip.sendall(reply("1", "call not found (id=x)\n"))
    with pytest.raises(commands.GoneError):
        await commands.hang_up(channel, "x")
    assert b"hangup" not in baresip.recv(999)


@pytest.mark.parametrize("text", ["", "1 2", "1\n", "/quit", "1e", "sip:1@h?Route=x", "sip:1@h\n"])
async def test_nothing_keyed_or_dialled_reaches_baresip_unchecked(line, text):
    channel, baresip = line
    with pytest.raises(PhoneError, match="can be sent as tones"):
        await commands.send_tones(channel, "x", text)
    with pytest.raises(PhoneError, match="can call only"):
        await commands.dial(channel, text)
    with pytest.raises(BlockingIOError):
        baresip.recv(1, socket.MSG_DONTWAIT)
