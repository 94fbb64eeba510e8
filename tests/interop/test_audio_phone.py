"""The phone with a real baresip, and Kamailio as its registrar."""

import asyncio
import logging
import os
import signal
import socket
import sys
from contextlib import AsyncExitStack
from pathlib import Path

import psutil
import pytest

from agent_tui.domain.phone import PhoneStatus
from agent_tui.pbx.tone import write_tone
from agent_tui.phone import channel, launch, preflight
from agent_tui.phone.devices import Role
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import PhoneSettings, Transport
from agent_tui.phone.softphone import Softphone
from tests.interop.registrar import registrar
from tests.interop.sound import AGENT_HERTZ, Ear

pytestmark = pytest.mark.interop

PASSWORD = "a; b'c <d>,\\e=%41 é;regint=0"
SILENT = {"microphone": "none", "speaker": "none", "ringer": "none"}
AN_APP = f"""
import asyncio
from agent_tui.phone.settings import PhoneSettings
from agent_tui.phone.softphone import Softphone

async def main():
    phone = Softphone(PhoneSettings(user="5001", register=False, **{SILENT}))
    phone.subscribe(lambda state: print(phone.pid, flush=True))
    await phone.start()
    await asyncio.Event().wait()

asyncio.run(main())
"""


async def until(condition):
    async with asyncio.timeout(15):
        while True:
            if condition():
                return
            await asyncio.sleep(0.01)


@pytest.fixture
async def stack():
    interfaces = [name for name, stats in psutil.net_if_stats().items() if stats.isup]
    assert interfaces == ["lo"], "baresip binds every interface; use `make interop`"
    async with AsyncExitStack() as stack:
        yield stack


@pytest.fixture
async def pbx(stack, tmp_path):
    return await stack.enter_async_context(registrar(tmp_path, PASSWORD))


@pytest.fixture
def start(stack):
    async def start(**given):
        usual = {"user": "5001", "register": "server" in given, "password": PASSWORD, **SILENT}
        phone = Softphone(PhoneSettings(**usual | given))
        stack.push_async_callback(phone.stop)
        await phone.start()
        await until(lambda: phone.state.status is not PhoneStatus.STARTING)
        return phone

    return start


@pytest.fixture
def tone(tmp_path):
    write_tone(path := tmp_path / "a tone; #1.wav", AGENT_HERTZ, seconds=60)
    return f"file,{path}"


async def ring(caller, phone, at=None):
    call_id = await caller.dial(f"sip:5001@{at or phone.address}")
    await until(lambda: call_id in [call.id for call in phone.state.calls])
    return call_id


async def connect(caller, phone, at=None):
    call_id = await ring(caller, phone, at)
    await phone.pick_up(call_id)
    await until(lambda: phone.state.calls[-1].is_up and caller.state.calls[-1].is_up)
    return call_id


def control_port(phone):
    sip = int(phone.address.rpartition(":")[2])
    listening = [
        c.laddr for c in psutil.Process(phone.pid).net_connections() if c.status == "LISTEN"
    ]
    assert {address.ip for address in listening} == {"127.0.0.1"}
    (port,) = {address.port for address in listening} - {sip, sip + 1}
    return port


def folder_of(process):
    return Path(process.cwd())


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize("transport", Transport)
async def test_audio_phone_registers_takes_a_call_and_unregisters(pbx, start, transport):
    where = {"server": pbx.server}
    if transport is Transport.TLS:
        where = {"server": pbx.tls_server, "ca_file": pbx.ca_file}
    phone = await start(**where, transport=transport, auth_user="ana")
    assert (phone.state.status, phone.state.problem) == (PhoneStatus.REGISTERED, "")
    assert pbx.attempts == [f"{transport} 5001 as ana"] * 2  # our check, then baresip

    await ring(await start(user="+15550100142"), phone, at=pbx.server)
    assert [call.number for call in phone.state.calls] == ["+15550100142"]
    await phone.stop()
    assert len(pbx.attempts) == 3


async def test_audio_phone_shows_its_password_nowhere(pbx, start, caplog, monkeypatch):
    monkeypatch.setenv("AGENT_TUI_PHONE_PASSWORD", PASSWORD)
    caplog.set_level(logging.DEBUG)
    phone = await start(server=pbx.server)
    process = psutil.Process(phone.pid)
    folder = folder_of(process)
    files = [path.read_text() for path in folder.iterdir()]
    assert "baresip is ready" in caplog.text
    assert PASSWORD not in "".join([*process.cmdline(), *process.environ().values(), *files])
    assert PASSWORD not in caplog.text
    assert folder.stat().st_mode & 0o777 == 0o700

    await phone.stop()
    assert has_ended(process)
    assert not folder.exists()


@pytest.mark.parametrize("transport", [Transport.UDP, Transport.TCP])
async def test_audio_phone_tries_a_wrong_password_once_and_takes_another(pbx, start, transport):
    phone = await start(server=pbx.server, transport=transport, password="not the one")
    assert phone.state.wants_password
    assert "turned down the phone's user or password" in phone.state.problem
    assert pbx.attempts == ["refused 5001"]

    await phone.use_password(PASSWORD)
    await until(lambda: phone.state.status is PhoneStatus.REGISTERED)
    assert pbx.attempts == ["refused 5001", *[f"{transport} 5001 as 5001"] * 2]


async def test_audio_phone_ends_baresip_when_it_is_the_one_refused(pbx, start, monkeypatch):
    monkeypatch.setattr(launch, "check_password", lambda *_: asyncio.sleep(0))
    phone = await start(server=pbx.server, password="not the one")
    await until(lambda: "baresip" not in [each.name() for each in psutil.Process().children()])
    assert phone.state.wants_password
    await phone.use_password(PASSWORD)
    await until(lambda: phone.state.status is PhoneStatus.REGISTERED)


async def test_audio_phone_says_that_nothing_listens(start):
    server = f"127.0.0.1:{preflight.free_port('127.0.0.1')}"
    phone = await start(server=server, transport=Transport.TCP)
    assert phone.state.status is PhoneStatus.UNREGISTERED
    assert f"can't reach {server} over TCP" in phone.state.problem


@pytest.mark.parametrize("flaw", ["unknown authority", "another name"])
async def test_audio_phone_keeps_away_from_a_bad_certificate(stack, start, tmp_path, flaw):
    name = "pbx.example.com" if flaw == "another name" else "127.0.0.1"
    pbx = await stack.enter_async_context(registrar(tmp_path, PASSWORD, name))
    ca_file = pbx.ca_file if flaw == "another name" else ""
    phone = await start(server=pbx.tls_server, transport=Transport.TLS, ca_file=ca_file)
    assert "is not trusted" in phone.state.problem
    assert (phone.pid, pbx.attempts) == (None, [])


async def test_audio_phone_rings_on_though_asked_to_answer_by_itself(pbx, start):
    phone, caller = await start(server=pbx.server), await start(user="100")
    first = await ring(caller, phone, at=pbx.server)
    second = await connect(await start(user="200"), phone)
    assert [(call.id, call.is_up) for call in phone.state.calls] == [(first, False), (second, True)]
    assert not caller.state.calls[0].is_up


async def test_audio_phone_acts_on_the_named_call_alone(start):
    phone, one, other = await start(), await start(user="100"), await start(user="200")
    first, second = await ring(one, phone), await ring(other, phone)
    await phone.pick_up(first)
    await until(lambda: one.state.calls[0].is_up and phone.state.calls[0].is_up)
    await phone.set_muted(first, muted=True)
    await phone.set_muted(first, muted=True)
    assert [(c.is_up, c.muted) for c in phone.state.calls] == [(True, True), (False, False)]

    await phone.hang_up(first)
    await phone.hang_up(first)
    await until(lambda: not one.state.calls)
    assert [call.id for call in phone.state.calls] == [second]
    await phone.hang_up(second)
    await until(lambda: not other.state.calls)


async def test_audio_phone_leaves_no_call_held_for_another(start, tone, tmp_path, caplog):
    caplog.set_level(logging.INFO)
    ear = Ear(tmp_path / "agent")
    phone, one = await start(speaker=f"file,{ear.folder}"), await start(user="1", microphone=tone)
    first = await ring(one, phone)
    await phone.hang_up(await connect(await start(user="2"), phone))
    await phone.pick_up(first)
    await until(lambda: ear.hears(AGENT_HERTZ))

    heard = []
    phone.hear_tones(heard.append)
    await connect(await start(user="3"), phone)
    await until(lambda: "call: resume" in caplog.text.rpartition("call: hold")[2])
    await one.send_tones(first, "555")
    await until(lambda: "5" in heard)


@pytest.mark.parametrize("srtp", [False, True])
async def test_audio_phone_sends_every_tone(start, tone, caplog, srtp):
    caplog.set_level(logging.INFO)
    phone, caller = await start(srtp=srtp, microphone=tone), await start(user="100", srtp=srtp)
    heard = []
    caller.hear_tones(heard.append)
    await phone.send_tones(await connect(caller, phone), "1190*#a")
    await until(lambda: len(heard) == 7)
    assert "".join(heard) == "1190*#A"
    assert ("SRTP is Enabled" in caplog.text) == srtp


async def test_audio_phone_that_demands_srtp_takes_no_call_without(start):
    phone, caller = await start(srtp=True), await start(user="100")
    states = []
    phone.subscribe(states.append)
    call_id = await caller.dial(f"sip:5001@{phone.address}")
    await until(lambda: phone.state.calls or not caller.state.calls)
    if phone.state.calls:
        await phone.pick_up(call_id)
    await until(lambda: not caller.state.calls)
    assert not any(call.is_up for state in states for call in state.calls)


async def test_audio_phone_keeps_its_device_when_another_will_not_open(start):
    phone, caller = await start(), await start(user="100")
    call_id = await connect(caller, phone)
    with pytest.raises(PhoneError, match="can't open alsa,absent"):
        await phone.use(Role.SPEAKER, "alsa,absent")
    assert phone.settings.speaker == "none"

    pid = phone.pid
    await phone.use(Role.SPEAKER, "alsa,null")
    await phone.use(Role.RINGER, "alsa,null")
    assert (phone.pid, phone.state.calls[0].is_up) == (pid, True)
    await phone.hang_up(call_id)
    await until(lambda: phone.pid not in {pid, None})
    config = (folder_of(psutil.Process(phone.pid)) / "config").read_text()
    assert 'audio_alert "alsa,null"' in config


@pytest.mark.parametrize(
    ("fault", "problem"),
    [
        (lambda phone: os.kill(phone.pid, signal.SIGKILL), "ended unexpectedly"),
        (lambda phone: os.kill(phone.pid, signal.SIGSTOP), "stopped answering"),
        (
            lambda phone: socket.create_connection(("127.0.0.1", control_port(phone))).close(),
            "took over",
        ),
    ],
    ids=["killed", "frozen", "displaced"],
)
async def test_audio_phone_tells_of_a_fault_and_returns(pbx, start, monkeypatch, fault, problem):
    monkeypatch.setattr(channel, "PULSE_SECONDS", 0.1)
    monkeypatch.setattr(channel, "PATIENCE_SECONDS", 2)
    phone = await start(server=pbx.server)
    await connect(await start(user="100"), phone)
    process, states = psutil.Process(phone.pid), []
    phone.subscribe(states.append)
    fault(phone)
    await until(lambda: states and states[-1].status is PhoneStatus.REGISTERED)
    assert (states[0].status, states[0].calls) == (PhoneStatus.DOWN, ())
    assert problem in states[0].problem
    assert has_ended(process)
    await connect(await start(user="200"), phone)


@pytest.mark.usefixtures("stack")
async def test_audio_phone_does_not_outlive_a_killed_app():
    app = await asyncio.create_subprocess_exec(
        sys.executable, "-c", AN_APP, stdout=asyncio.subprocess.PIPE
    )
    try:
        process = psutil.Process(int(await app.stdout.readline()))
        folder = folder_of(process)
    finally:
        app.kill()
        await app.wait()
    await until(lambda: has_ended(process) and not folder.exists())


async def test_audio_phone_knows_its_version():
    assert (await preflight.version_of(preflight.find_baresip().program)).count(".") == 2
