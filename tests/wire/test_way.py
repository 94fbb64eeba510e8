"""Each way in which TLS or a proxy can fail has a sentence of its own."""

import asyncio
import socket
import ssl
from contextlib import asynccontextmanager, suppress
from datetime import UTC, datetime

import pytest
from aiohttp import web
from aiohttp.test_utils import RawTestServer

from agent_tui.domain.connection import Network
from agent_tui.domain.errors import (
    CertificateError,
    ClientCertificateError,
    ProtocolError,
    ProxyError,
    UnreachableError,
    UsageError,
)
from agent_tui.wire.http import Http
from agent_tui.wire.operation import Request
from agent_tui_contract.shift import PLUGINS
from tests.network import ELSEWHERE, Authority, authority, only_loopback, proxy_to

__all__ = ["authority", "only_loopback"]

LONG_AGO = {
    "not_before": datetime(2001, 1, 1, tzinfo=UTC),
    "not_after": datetime(2002, 1, 1, tzinfo=UTC),
}


@asynccontextmanager
async def serving(tls=None, **response):
    async def answer(_request):
        return web.Response(**response)

    server = RawTestServer(answer)
    await server.start_server(ssl=tls)
    async with server:
        yield str(server.make_url(""))


async def status_of(url, target="/", **network):
    http = Http(url, network=Network(**network))
    try:
        return (await http.send(Request("GET", target))).status_code
    finally:
        await http.close()


@pytest.mark.parametrize(
    ("host", "validity", "words"),
    [("127.0.0.1", LONG_AGO, "has expired"), ("other.test", {}, "is for another host")],
)
async def test_what_is_wrong_with_a_certificate_is_named(authority, host, validity, words):
    async with serving(authority.serving(host, demands=False, **validity)) as url:
        with pytest.raises(CertificateError, match=words):
            await status_of(url, ca_file=authority.ca_file)


async def test_the_systems_store_is_trusted_with_a_client_certificate_too(authority, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", authority.ca_file)
    async with serving(authority.serving()) as url:
        assert await status_of(url, **authority.settings_for("ana") | {"ca_file": ""}) == 200


@pytest.mark.parametrize(
    ("version", "has_one", "words"),
    [
        (ssl.TLSVersion.TLSv1_3, False, "demands a client certificate"),
        (ssl.TLSVersion.TLSv1_3, True, "does not accept your client certificate"),
        (ssl.TLSVersion.TLSv1_2, False, "may demand a client certificate"),
    ],
)
async def test_an_alert_about_the_client_certificate(authority, tmp_path, version, has_one, words):
    """From a server in a thread, since those of asyncio hang up without their alert."""
    tls = authority.serving()
    tls.maximum_version = version
    (tmp_path / "other").mkdir()
    strangers = Authority(tmp_path / "other").settings_for("eve") if has_one else {}

    def refuse(listener):
        with listener.accept()[0] as plain, suppress(OSError):
            with suppress(ssl.SSLError):
                tls.wrap_socket(plain.dup(), server_side=True)
            while plain.recv(4096):
                pass

    with socket.create_server(("127.0.0.1", 0)) as listener:
        refusing = asyncio.create_task(asyncio.to_thread(refuse, listener))
        url = "https://{}:{}".format(*listener.getsockname())
        with pytest.raises(ClientCertificateError, match=words):
            await status_of(url, **strangers | {"ca_file": authority.ca_file})
        await refusing


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("key_passphrase", "", "is encrypted; give its passphrase"),
        ("key_passphrase", "guess", "does not open with that passphrase"),
        ("key_passphrase", "x" * 2000, "does not open with that passphrase"),
        ("client_key", "ben.key", "does not belong to the certificate"),
        ("client_key", "", "holds no private key; name the key's file"),
        ("client_key", "ben.pem", "holds no private key in PEM form"),
        ("client_key", "lost.key", "client key lost.key can't be read"),
        ("client_certificate", "ben.key", "holds no certificate"),
    ],
    ids=lambda each: each[:20],
)
def test_what_is_wrong_with_a_key_is_named_without_a_prompt(
    authority, monkeypatch, capfd, key, value, words
):
    monkeypatch.chdir(authority.folder)
    authority.settings_for("ben")
    with pytest.raises(UsageError, match=words):
        Http("https://127.0.0.1", network=Network(**authority.settings_for("ana") | {key: value}))
    assert capfd.readouterr() == ("", "")


async def test_http_to_a_tls_port_suggests_https(authority):
    async with serving(authority.serving()) as url:
        with pytest.raises(UnreachableError, match="if it speaks TLS, use https://"):
            await status_of(url.replace("https", "http"))
    async with serving(status=400, text="This host and port requires TLS.") as url:
        with pytest.raises(ProtocolError, match="speaks only TLS; use https://"):
            await status_of(url)


@pytest.mark.parametrize(
    ("scheme", "refusal", "changed", "error", "words"),
    [
        ("https", None, {"proxy_password": ""}, ProxyError, "demands a password"),
        ("http", None, {"proxy_password": "guess"}, ProxyError, "does not accept its user or"),
        ("https", 403, {}, ProxyError, "refuses to connect to centre.test"),
        ("http", 403, {}, ProxyError, "refuses to connect to centre.test"),
        ("https", 502, {}, UnreachableError, "can't reach centre.test"),
        ("https", None, {"proxy": "http://desk@lost.test"}, UnreachableError, "the proxy lost"),
    ],
)
async def test_a_proxy_that_refuses_is_named(scheme, refusal, changed, error, words):
    async with serving() as url, proxy_to(url) as proxy:
        proxy.refusal = refusal
        with pytest.raises(error, match=words):
            await status_of(f"{scheme}://{ELSEWHERE}", **proxy.settings | changed)


async def test_the_environments_proxy_is_taken_unless_it_is_ruled_out(monkeypatch):
    async with serving() as url, proxy_to(url) as proxy:
        monkeypatch.setenv("HTTP_PROXY", proxy.settings["proxy"])
        password = proxy.settings["proxy_password"]
        assert await status_of(f"http://{ELSEWHERE}", proxy_password=password) == 200
        with pytest.raises(UnreachableError, match="No host is named"):
            await status_of(f"http://{ELSEWHERE}", proxy="none")
        monkeypatch.setenv("NO_PROXY", "example.com,.test")
        with pytest.raises(UnreachableError, match="No host is named"):
            await status_of(f"http://{ELSEWHERE}")


@pytest.mark.parametrize("proxy", ["http://desk:MARKED@proxy.test", "socks5://desk:MARKED@p.test"])
def test_a_wrong_proxy_setting_is_refused_without_being_repeated(proxy):
    with pytest.raises(UsageError, match="proxy") as refusal:
        PLUGINS.named("genesys").connection({"url": "https://a.test", "user": "a", "proxy": proxy})
    assert "MARKED" not in str(refusal.value)


async def test_a_url_on_another_host_is_not_asked():
    async with serving() as url, proxy_to(url) as other:
        with pytest.raises(ProtocolError, match="another host"):
            await status_of(url, f"http://{other.address}/file")
        assert not other.connections
