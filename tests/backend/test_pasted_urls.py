import pytest

from agent_tui_contract.shift import PLUGINS

SERVER = "https://cc.example.com:8443"
NEEDED = {"user": "ana", "extension": "5001", "app_name": "desk", "app_token": "4711"}


def read(backend, key, typed):
    plugin = PLUGINS.named(backend)
    needed = {key: value for key, value in NEEDED.items() if key in plugin.keys}
    connection = plugin.connection({"url": SERVER, **needed, key: typed})
    return {"url": connection.url, **connection.settings}[key]


@pytest.mark.parametrize(
    ("backend", "key", "path"),
    [
        ("genesys", "url", "/api/v2"),
        ("genesys", "url", "/API/V2/me?subresources=*"),
        ("genesys", "ors_url", "/scxml/session/start"),
        ("interact", "url", "/interact_cti/v1.0/"),
        ("interact", "file_url", "/file/v1"),
        ("interact", "hsm_url", "/chatclient/mediagateway/v1"),
        ("openscape", "url", "/restsdk/webapi"),
        ("openscape", "standby_url", "/restsdk/"),
        ("openscape", "web_url", "/restinteractionsdk/oauth"),
        ("openscape", "webhook_url", "/"),
    ],
)
def test_the_apis_path_is_cut_off_and_a_proxys_prefix_stays(backend, key, path):
    for prefix in ("", "/Site/api"):
        assert read(backend, key, f" {SERVER}{prefix}{path} ") == SERVER + prefix


@pytest.mark.parametrize(
    ("typed", "url"),
    [
        ("HTTPS:// cc.example.com :8443 /\u200b\u00a0", SERVER),
        (f"<{SERVER}>", SERVER),
        (f"{SERVER}/api/v20", f"{SERVER}/api/v20"),
        (f"{SERVER}/api/v2/gws/api/v2", f"{SERVER}/api/v2/gws"),
        ("http://api/v2", "http://api/v2"),
    ],
    ids=ascii,
)
def test_only_what_is_stray_is_dropped(typed, url):
    assert read("genesys", "url", typed) == url
