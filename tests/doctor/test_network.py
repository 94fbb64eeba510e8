"""Each thing on the way to a server is blamed by its own step."""

import socket
import threading
from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.backend.checks import Verdict
from agent_tui.doctor import network
from agent_tui.simulator.clock import ManualClock
from agent_tui_contract.shift import open_site
from tests.network import ELSEWHERE, proxy_to


@pytest.fixture
async def site(clock):
    async with open_site("interact", clock) as site:
        yield site


async def test_an_unknown_name_fails_and_what_needs_it_is_skipped(site, doctor):
    report = await doctor(site, url=f"https://{ELSEWHERE}")

    assert f"No host is named {ELSEWHERE}" in report.failure("DNS")
    for name in ("TCP", "TLS", "HTTP", "clock", "credentials", "events"):
        assert report.said(name, Verdict.SKIPPED) == "Not checked, as the DNS step failed."


async def test_a_resolver_that_hangs_is_left_behind(site, doctor, monkeypatch):
    over = threading.Event()
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: over.wait() and [])
    monkeypatch.setattr(network, "DNS_SECONDS", 0.01)

    report = await doctor(site)

    over.set()
    assert "No name server answered" in report.failure("DNS")


async def test_a_closed_port_fails_but_only_warns_for_a_further_server(site, doctor):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        url = "http://{}:{}".format(*deaf.getsockname())
        assert "connection refused" in (await doctor(site, url=url)).failure("TCP")
        assert "Can't reach" in (await doctor(site, file_url=url)).said("file_url", Verdict.WARNING)


async def test_a_server_without_tls_is_told_apart(site, doctor):
    report = await doctor(site, url=site.server.url.replace("http:", "https:"))
    assert "does not speak TLS" in report.failure("TLS")


async def test_a_wrong_clock_is_a_warning(doctor):
    async with open_site("interact", ManualClock(datetime.now(UTC) - timedelta(hours=1))) as site:
        report = await doctor(site)
    assert "s ahead of the server's" in report.said("clock", Verdict.WARNING)


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("hosts", "days", "verdict", "words"),
    [
        ((), 90, Verdict.OK, "is trusted for 127.0.0.1 until 20"),
        ((), 3, Verdict.WARNING, "holds only until 20"),
        ((), -1, Verdict.FAILED, "has expired"),
        ((ELSEWHERE,), 90, Verdict.FAILED, "is for another host"),
    ],
)
async def test_a_certificate_is_judged(hosts, days, verdict, words, clock, doctor, authority):
    tls = authority.serving(*hosts, demands=False, not_after=datetime.now(UTC) + timedelta(days))
    async with open_site("interact", clock, tls=tls) as site:
        assert words in (await doctor(site, ca_file=authority.ca_file)).said("TLS", verdict)


async def test_the_proxy_and_each_certificate_are_told_apart(clock, doctor, authority):
    async with (
        open_site("interact", clock, tls=authority.serving()) as site,
        proxy_to(site.server.url) as proxy,
    ):
        way = {"url": f"https://{ELSEWHERE}", **proxy.settings}
        report = await doctor(site, **way | {"proxy_password": "not the one"})
        assert "does not accept its user or password" in report.failure("proxy")
        assert len(proxy.asked) == 1

        assert "is not trusted" in (await doctor(site, **way)).failure("TLS")
        report = await doctor(site, **way, ca_file=authority.ca_file)
        assert "client certificate" in report.failure("TLS")
        ours = authority.settings_for("ana")
        report = await doctor(site, **way | ours | {"key_passphrase": "not the one"})
        assert "does not open with that passphrase" in report.failure("network")

        report = await doctor(site, **way, **ours)
        assert report.named(Verdict.FAILED) == []
        assert "Yours was not refused" in report.said("TLS", Verdict.OK)


async def test_plain_http_to_another_machine_is_a_warning_and_a_proxy_may_not_reach_it(
    site, doctor
):
    async with proxy_to(site.server.url) as proxy:
        way = {"url": f"http://{ELSEWHERE}", **proxy.settings}
        assert "Not encrypted" in (await doctor(site, **way)).said("TLS", Verdict.WARNING)
        proxy.refusal = 403
        assert "forbids that URL" in (await doctor(site, **way)).said("proxy", Verdict.WARNING)
        proxy.refusal = 503
        assert f"can't reach {ELSEWHERE}" in (await doctor(site, **way)).failure("proxy")
