"""Measures the relay's delay, and checks that each event reaches its own desk once and in order.

The relay is the real command in its own process. This one plays the server and all the desks.
"""

import asyncio
import gc
import json
import math
import os
import re
import sys
import time
from argparse import ArgumentParser
from collections import Counter
from contextlib import AsyncExitStack, asynccontextmanager, suppress
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from unittest.mock import patch

import aiohttp

from agent_tui.backend.settings import environment_name
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.records import Agent
from agent_tui.simulator.seed import Plan
from agent_tui.simulator.server import serve
from agent_tui_openscape import settings
from agent_tui_openscape.api.message import ROOT
from agent_tui_openscape.mock import registry
from agent_tui_openscape.mock.face import OpenScapeFace
from agent_tui_openscape.relay.tokens import Tokens

P99_LIMIT_MS = 50
POSTERS = 20
"""Connections to the webhook. A desk's events all take the same one, so they arrive in order."""
PATIENCE = 30
LINGER_SECONDS = 1
"""After the last event, in which a double or a stray would still show."""


@dataclass(eq=False)
class Desk:
    agent: Agent
    token: str
    sent: list[int] = field(default_factory=list)
    heard: list[int] = field(default_factory=list)


@dataclass
class Tally:
    due: dict[int, float] = field(default_factory=dict)
    """By each event's number. A delay counts from then, so a stall can't hide by slowing posts."""
    delays: list[float] = field(default_factory=list)
    mishaps: Counter[str] = field(default_factory=Counter)
    all_heard: asyncio.Event = field(default_factory=asyncio.Event)

    def hear(self, number):
        self.delays.append(time.monotonic() - self.due[number])
        if len(self.delays) == len(self.due):
            self.all_heard.set()


def event_for(agent, number):
    """A call's event or a presence event, in turn. The contact's id is the event's number."""
    contact = {"uniqueCallId": str(number), "mediaType": "VOICE"}
    if number % 2:
        realm, kind = "PRESENCE", "USER_HANDLING_STATE"
        handling = contact | {"handlingState": "RINGING", "primary": True}
        data = {"agentKey": agent.key, "agentId": str(agent.key), "handlingStates": [handling]}
    else:
        realm, kind = "TELEPHONY", "DELIVERED_EVENT"
        own = {"agentKey": agent.key, "device": agent.extension, "type": "AGENT"}
        data = contact | {
            "resource": agent.extension,
            "lcsType": "ALERTING",
            "contactType": "ROUTED_VOICE",
            "fromParty": {"agentKey": -1, "device": "+12025550142", "type": "EXTERNAL"},
            "toParty": own,
            "deliveredToParty": own,
            "contactData": [{"key": f"Field {each}", "value": "x" * 20} for each in range(5)],
        }
    return {"type": "EVENT", "data": {"realm": realm, "type": kind, "data": data}}


def number_of(event):
    data = event["data"]["data"]
    return int(data.get("handlingStates", [data])[0]["uniqueCallId"])


@asynccontextmanager
async def relay_process(server, tokens, folder):
    """Gives the relay's URL. It sees none of this machine's own profiles or proxies."""
    values = server.values_for("supervisor")
    environment = {f"XDG_{each}_HOME": str(folder) for each in ("CONFIG", "DATA", "STATE", "CACHE")}
    for key in ("password", settings.APP_NAME.key, settings.APP_TOKEN.key):
        environment[environment_name(key)] = values[key]
    process = await asyncio.create_subprocess_exec(
        *(Path(sys.executable).with_name("agent-tui"), "relay", "serve", "--backend", "openscape"),
        *("--listen", "127.0.0.1:0", "--tokens", tokens.path, "-o", "listen=127.0.0.1:0"),
        *("--url", server.url, "--user", values["user"]),
        env=environment | {"PATH": os.defpath, "HOME": str(folder)},
        stdin=asyncio.subprocess.DEVNULL,
        stdout=asyncio.subprocess.PIPE,
    )
    try:
        greeting = await asyncio.wait_for(process.stdout.readline(), PATIENCE)
        if not (url := re.search(r"http://127\.0\.0\.1:\d+", greeting.decode())):
            sys.exit("The relay did not start.")
        yield url[0]
    finally:
        with suppress(ProcessLookupError):
            process.terminate()
        await process.wait()


async def sign_in(http, url, desk):
    """Returns the desk's open stream."""
    agent, headers = desk.agent, {"Authorization": f"Bearer {desk.token}"}

    async def post(path, body):
        async with http.post(
            url + path, json=body, headers=headers, raise_for_status=True
        ) as reply:
            return await reply.json()

    opened = await post("/relay/v1/sessions", {"user": agent.user, "extension": agent.extension})
    headers["Relay-Session"] = session = opened["session"]
    for realm, resource in (("telephony", agent.extension), ("presence", agent.key)):
        await post(f"{ROOT}/{realm}/startlistenforevents", {"resource": resource})
    events = f"{url}/relay/v1/sessions/{session}/events"
    return await http.get(events, headers=headers, raise_for_status=True)


async def listen(stream, desk, tally):
    name = b""
    with suppress(aiohttp.ClientError):
        async for line in stream.content:
            label, _, value = line.rstrip().partition(b": ")
            if label == b"event":
                name = value
            elif label == b"data" and name == b"sdk":
                desk.heard.append(number := number_of(json.loads(value)))
                tally.hear(number)
            elif label == b"data" and name == b"resync":
                tally.mishaps["resyncs"] += 1
            elif not label:
                name = b""
    tally.mishaps["broken streams"] += 1


async def post_events(http, webhook, share, tally):
    for number, desk in share:
        await asyncio.sleep(tally.due[number] - time.monotonic())
        desk.sent.append(number)
        async with http.post(webhook, json=event_for(desk.agent, number)) as reply:
            tally.mishaps["refused posts"] += not reply.ok


async def play(http, webhook, desks, tally, rate, seconds):
    """Posts at an even rate to desks drawn at random. Returns the rate that was reached."""
    random, shares = Random(1), [[] for _ in range(POSTERS)]
    total = rate * seconds
    for number in range(total):
        index = random.randrange(len(desks))
        shares[index % POSTERS].append((number, desks[index]))
    gc.freeze()  # or this process's own collections would count against the relay
    start = time.monotonic() + 0.5
    tally.due = {number: start + number / rate for number in range(total)}
    await asyncio.gather(*(post_events(http, webhook, each, tally) for each in shares))
    ended = time.monotonic()
    with suppress(TimeoutError):
        await asyncio.wait_for(tally.all_heard.wait(), PATIENCE)
    await asyncio.sleep(LINGER_SECONDS)
    return total / (ended - start)


def faults_of(desk):
    sent, heard = set(desk.sent), set(desk.heard)
    own = [each for each in dict.fromkeys(desk.heard) if each in sent]
    return {
        "lost": len(sent - heard),
        "doubled": len(desk.heard) - len(heard),
        "reordered": sum(later < earlier for earlier, later in pairwise(own)),
        "misdelivered": len(heard - sent),
    }


def report(desks, tally, rate):
    """Returns whether the relay passed."""
    faults = Counter()
    for each in (*map(faults_of, desks), tally.mishaps):
        faults.update(each)
    delays = sorted(tally.delays) or [math.inf]
    p50, p99, most = (1000 * delays[math.ceil(len(delays) * q) - 1] for q in (0.5, 0.99, 1))
    print(f"{len(desks):,} desks, {len(tally.due):,} events, {rate:,.0f} a second")
    print(", ".join(f"{name} {count:,}" for name, count in faults.items()))
    print(f"delay: p50 {p50:.1f} ms, p99 {p99:.1f} ms (limit {P99_LIMIT_MS}), max {most:.1f} ms")
    return not faults.total() and p99 < P99_LIMIT_MS


async def measure(folder, count, rate, seconds):
    async with AsyncExitStack() as stack:
        webhooks = stack.enter_context(patch.object(registry, "Webhook", wraps=registry.Webhook))
        mock = serve(OpenScapeFace, Plan(colleagues=count), ManualClock())
        server = await stack.enter_async_context(mock)
        tokens, tally = Tokens(folder / "tokens.json"), Tally()
        desks = [
            Desk(each, tokens.issue(each.user, extension=each.extension))
            for each in server.centre.floor.agents.values()
            if each.simulated
        ]
        url = await stack.enter_async_context(relay_process(server, tokens, folder))
        http = await stack.enter_async_context(
            aiohttp.ClientSession(
                connector=aiohttp.TCPConnector(limit=0),
                timeout=aiohttp.ClientTimeout(sock_read=PATIENCE),
            )
        )
        tasks = await stack.enter_async_context(asyncio.TaskGroup())
        for desk in desks:
            stream = await sign_in(http, url, desk)
            stack.callback(tasks.create_task(listen(stream, desk, tally)).cancel)
        reached = await play(http, webhooks.call_args.args[0], desks, tally, rate, seconds)
        return report(desks, tally, reached)


def main():
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--desks", type=int, default=500)
    parser.add_argument("--rate", type=int, default=1000, help="events a second")
    parser.add_argument("--seconds", type=int, default=60)
    asked = parser.parse_args()
    if min(asked.desks, asked.rate, asked.seconds) < 1:
        parser.error("each number must be at least 1")
    with TemporaryDirectory() as folder:
        has_passed = asyncio.run(measure(Path(folder), asked.desks, asked.rate, asked.seconds))
    sys.exit(0 if has_passed else 1)


if __name__ == "__main__":
    main()
