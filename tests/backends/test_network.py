"""The servers beside a backend's main one are reached in the same way as that."""

from contextlib import AsyncExitStack, asynccontextmanager
from urllib.parse import quote

import pytest

from agent_tui.backend.network import plain_http_warning
from agent_tui.customer.visit import visit_to
from agent_tui.domain.customer import Enquiry
from agent_tui.domain.errors import ProxyError
from agent_tui.domain.media import Media
from agent_tui.domain.message import Upload
from agent_tui.explorer.catalogue import entries_of
from agent_tui.explorer.exploration import Exploration
from agent_tui.wire.webhook import Webhook
from agent_tui_contract.shift import PLUGINS, TALKING, open_site
from agent_tui_genesys.api.client import client_for
from agent_tui_genesys.api.ors import client as ors
from agent_tui_genesys.api.ors.help import Help
from agent_tui_genesys.settings import Transport
from agent_tui_interact.api import file, hsm
from agent_tui_interact.api.connecting import clients_for
from tests.backends.openscape.relayed import RelayedSite
from tests.network import ELSEWHERE, PROXY_PASSWORD, authority, only_loopback, proxy_to

__all__ = ["authority", "only_loopback"]


@pytest.fixture
def guarded(clock, authority):
    """A mock that demands a client certificate, and whose URLs work only through a proxy."""

    @asynccontextmanager
    async def open_guarded(backend, *keys):
        async with (
            open_site(backend, clock, tls=authority.serving()) as site,
            proxy_to(site.server.url) as proxy,
        ):
            urls = dict.fromkeys(keys, proxy.url)
            site.settings = authority.settings_for("ana") | proxy.settings | urls
            yield site, proxy
            await site.close()

    return open_guarded


async def test_the_orchestration_server(guarded):
    async with (
        guarded("genesys", "ors_url") as (site, _),
        ors.client_for(site.plugin.connection(site.values())) as client,
    ):
        assert await client.call(Help())


async def test_the_file_service_and_the_media_gateway(guarded):
    async with guarded("interact", "file_url", "hsm_url") as (site, _):
        client, _ = clients_for(site.plugin.connection(site.values()))
        site.held.push_async_callback(client.close)
        assert (await client.call(hsm.HsmMessages())).templates_list
        upload = Upload(name="a.txt", content=b"kept", media_type="text/plain")
        assert await client.files.upload(file.UploadEmail(), upload)


@pytest.mark.parametrize(("backend", "key"), [("genesys", "url"), ("openscape", "web_url")])
async def test_the_customers_side(guarded, backend, key):
    async with guarded(backend, key) as (site, _), visit_to(site.plugin, site.values()) as visit:
        queue = next(iter(site.centre.floor.queues_for(Media.CHAT)))
        enquiry = Enquiry(
            name="Maria Lima", address="maria@example.com", text="Hello", queue=queue.name
        )
        await visit.start_chat(visit.side, enquiry)
        assert visit.title.endswith("mock")


async def test_the_relays_way_to_the_server(guarded, tmp_path):
    async with guarded("openscape", "url") as (upstream, _), AsyncExitStack() as stack:
        site = RelayedSite(upstream, tmp_path, None)
        site.settings = {}
        stack.push_async_callback(site.stop_relay)
        stack.push_async_callback(site.close)
        await site.start_relay()
        shift = await site.sign_in()
        await shift.answer()
        assert shift.parties == TALKING


@pytest.mark.parametrize("transport", [Transport.WEBSOCKET, Transport.LONG_POLLING])
async def test_cometd_takes_the_environments_proxy_and_tells_of_its_refusal(
    clock, authority, monkeypatch, transport
):
    async with (
        open_site("genesys", clock, tls=authority.serving()) as site,
        proxy_to(site.server.url) as proxy,
    ):
        login = f"desk:{quote(PROXY_PASSWORD, safe='')}"
        monkeypatch.setenv("HTTPS_PROXY", f"http://{login}@{proxy.address}")
        values = site.values(url=f"https://{ELSEWHERE}", **authority.settings_for("ana"))
        async with client_for(site.plugin.connection(values)) as client:
            async with client.events(transport):
                assert set(proxy.asked) == {f"{ELSEWHERE}:443"}
            proxy.refusal = 403
            with pytest.raises(ProxyError, match="refuses to connect"):
                async with client.events(transport):
                    pass


@pytest.mark.parametrize("transport", [Transport.WEBSOCKET, Transport.LONG_POLLING])
async def test_cometd_takes_a_proxy_without_tls_too(clock, transport):
    async with open_site("genesys", clock) as site, proxy_to(site.server.url) as proxy:
        connection = site.plugin.connection(site.values(url=proxy.url, **proxy.settings))
        async with client_for(connection) as client, client.events(transport):
            assert f"{proxy.url}/api/v2/notifications" in proxy.asked


@pytest.mark.parametrize(
    ("backend", "key"),
    [
        *(("genesys", key) for key in ("url", "ors_url")),
        *(("interact", key) for key in ("file_url", "hsm_url", "webhook_url", "listen")),
        *(("openscape", key) for key in ("standby_url", "web_url")),
    ],
)
def test_plain_http_to_another_machine_is_warned_of_by_any_url(backend, key):
    plugin = PLUGINS.named(backend)
    values = {"url": f"https://{ELSEWHERE}", "user": "ana", "extension": "1"}
    values |= {each.key: "x" for each in plugin.settings if each.required}

    def warning(url):
        value = url.removeprefix("http://") if key == "listen" else url
        return plain_http_warning(plugin.connection(values | {key: value}))

    assert "what goes to other.test:81; use https://" in warning("http://other.test:81")
    assert warning("http://localhost:81") == warning("http://[::1]:81") == ""
    assert key == "listen" or warning("https://other.test") == ""


async def test_the_explorer_masks_a_secret_whatever_field_holds_it(clock):
    async with open_site("interact", clock) as site:
        exploration = Exploration((await site.sign_in()).desk)
        entry = next(e for e in entries_of(site.plugin) if e.declared is hsm.HsmFidelization)
        exploration.typed[entry]["destination"] = f"{Webhook().url} {site.values()['hsm_token']}"
        await exploration.send(entry, *exploration.prepare(entry))
        assert exploration.calls[0][0].title.endswith("%2F***%20***")
