"""From a customer's line, and from a key in a chat's composer, to its being painted.

The app and the floor run side by side and take turns, so that both meet the same machine.
"""

import asyncio
import json
import time
from contextlib import AsyncExitStack, asynccontextmanager, closing
from itertools import count
from pathlib import Path
from random import Random
from statistics import median
from string import ascii_lowercase
from tempfile import TemporaryDirectory
from urllib.parse import urlsplit

from agent_tui_openscape.relay.tokens import Tokens
from tests.benchmarks.figures import Figure, percentile
from tests.benchmarks.rig import FLOOR_LINE

TRANSPORTS = {
    "Genesys WebSocket": ("genesys", {"transport": "websocket"}),
    "Genesys long polling": ("genesys", {"transport": "long-polling"}),
    "OpenScape webhook": ("openscape", {}),
    "OpenScape relay": ("openscape", None),
    "Interact SSE": ("interact", {"events": "sse"}),
    "Interact webhook": ("interact", {"events": "webhook"}),
}
"""The backend and its settings, which through the relay are the relay's own affair."""
LIMITS_MS = {"p50": None, "p99": 50}
SAMPLES_A_RUN = 100
GAP_SECONDS = 0.017, 0.027
"""Before each turn: at random, so that none keeps step with the frames, and never so short that
the floor still waits out its last frame."""
CHATS, MESSAGES = 10, 1000
KEYS_A_LINE = 40
EMPTY_COMPOSER = "Enter sends"
TIMED_MOCK = Path(__file__).with_name("timed_mock.py")


async def measure(rig):
    for name, (backend, settings) in TRANSPORTS.items():
        for share, ours, floor in await _lines(rig, backend, settings):
            yield Figure(
                f"Event to painted, {name}, {share}", ours, "ms", floor, 3, LIMITS_MS[share]
            )
    for share, ours, floor in await _keys(rig):
        yield Figure(f"Key to painted in a chat, {share}", ours, "ms", floor, 2)


async def _in_turns(rig, *timers):
    """The p50 and the p99 of each timer in milliseconds, as medians over the runs."""
    random, runs = Random(1), []
    for _ in range(rig.runs):
        runs.append(run := [[] for _ in timers])
        for _ in range(SAMPLES_A_RUN):
            for timer, samples in zip(timers, run, strict=True):
                await asyncio.sleep(random.uniform(*GAP_SECONDS))
                samples.append(1000 * await timer())
    by_timer = list(zip(*runs, strict=True))
    return [
        (name, *(median(percentile(run, share) for run in each) for each in by_timer))
        for name, share in (("p50", 0.5), ("p99", 0.99))
    ]


async def _lines(rig, backend, settings):
    async with AsyncExitStack() as held:
        mock = await held.enter_async_context(rig.mock(backend, script=TIMED_MOCK))
        desk = _through_a_relay(rig, mock) if settings is None else rig.desktop(mock, **settings)
        app = await held.enter_async_context(desk)
        await _go_ready(app)
        chat = await _take_a_chat(app, mock, "Maria")
        floor, to_floor = await held.enter_async_context(_listening_floor(rig))
        address = urlsplit(mock.ways_in["url"])
        _, to_mock = await asyncio.open_connection(address.hostname, address.port)
        held.enter_context(closing(to_mock))
        lines = (f"Is my order {number:05} on its way?" for number in count())

        async def in_the_chat():
            line, left = next(lines), 0
            asked = _write(app, to_mock, _request_to_say(address, chat, line))
            painted = await app.painted(line)
            while left < asked:
                left = float(await mock.output.readline())
            return painted - left

        async def on_the_floor():
            line = next(lines)
            written = _write(floor, to_floor, f"{line}\n")
            return await floor.painted(line) - written

        return await _in_turns(rig, in_the_chat, on_the_floor)


def _write(terminal, socket, text):
    """Gives the time just before it went."""
    terminal.forget()
    written = time.monotonic()
    socket.write(text.encode())
    return written


def _request_to_say(address, chat, text):
    """By hand, so that no HTTP client's work is in the figure."""
    body = json.dumps({"text": text})
    return (
        f"POST /_mock/interactions/{chat}/say HTTP/1.1\r\nHost: {address.netloc}\r\n"
        f"Content-Type: application/json\r\nContent-Length: {len(body)}\r\n\r\n{body}"
    )


async def _keys(rig):
    async with rig.mock("genesys") as mock, rig.desktop(mock) as app, rig.floor() as floor:
        await _go_ready(app)
        for number in range(CHATS):
            await _take_a_chat(app, mock, f"Customer {number}", MESSAGES)
        await floor.painted(FLOOR_LINE)
        random, typed = Random(1), ""

        async def in_the_composer():
            nonlocal typed
            if len(typed) == KEYS_A_LINE:
                app.press("ctrl+u")
                await app.painted(EMPTY_COMPOSER)
                await asyncio.sleep(sum(GAP_SECONDS))
                typed = ""
            typed += random.choice(ascii_lowercase) if typed else "#"
            return await _time_a_key(app, typed[-1], typed)

        async def on_the_floor():
            return await _time_a_key(floor, typed[-1], f"Key {typed[-1]}")

        return await _in_turns(rig, in_the_composer, on_the_floor)


async def _time_a_key(terminal, key, shown):
    pressed = terminal.press(key)
    return await terminal.painted(shown) - pressed


async def _go_ready(app):
    await app.painted("live")
    app.press("f2")
    await app.painted("\N{BLACK CIRCLE} Ready")


async def _take_a_chat(app, mock, name, messages=1):
    """Leaves it in front, with the focus in its composer and its last message on the screen."""
    app.forget()
    offer = {"media": "chat", "from": "maria@example.com", "name": name, "to": "agent"}
    chat = (await mock.post("offer", **offer))["id"]
    await app.painted(f"Chat from {name}")
    app.press("f4")
    await app.painted("More\N{HORIZONTAL ELLIPSIS}")
    for number in range(messages):
        app.forget()
        await mock.post(f"interactions/{chat}/say", text=(text := f"{name} says {number:04}"))
    await app.painted(text)
    return chat


@asynccontextmanager
async def _listening_floor(rig):
    """Gives its terminal, and the socket that it reads."""
    writers = asyncio.Queue()
    server = await asyncio.start_server(
        lambda _, writer: writers.put_nowait(writer), "127.0.0.1", 0
    )
    async with server, rig.floor(str(server.sockets[0].getsockname()[1])) as terminal:
        await terminal.painted(FLOOR_LINE)
        with closing(await writers.get()) as writer:
            yield terminal, writer


@asynccontextmanager
async def _through_a_relay(rig, mock):
    """The desktop, with the relay's own command between it and the mock."""
    holder, agent = mock.ways_in["supervisor"], mock.ways_in["agent"]["values"]
    with TemporaryDirectory() as folder:
        tokens = Tokens(Path(folder, "tokens.json"))
        variables = {"AGENT_TUI_RELAY_TOKEN": tokens.issue(agent["user"])}
        serve = ("relay", "serve", "--listen", "127.0.0.1:0", "--tokens", tokens.path)
        async with rig.app(*serve, *holder["args"], variables=holder["env"]) as relay:
            await relay.painted("\n")
            url = relay.found(r"http://127\.0\.0\.1:\d+")
            async with rig.app(
                *("--backend", "openscape", "--url", url, "--user", agent["user"]),
                *("--extension", agent["extension"], "-o", f"channels={agent['channels']}"),
                variables=variables,
            ) as terminal:
                yield terminal
