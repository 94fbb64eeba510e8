"""The settings for TLS and proxies, which every backend has, and the warning for want of TLS."""

from collections.abc import Iterator, Mapping
from urllib.parse import urlsplit

from agent_tui.backend.listening import LISTEN, WEBHOOK_URL
from agent_tui.backend.settings import Setting, SettingError, spelt_as
from agent_tui.domain.connection import NO_PROXY, Connection, Network
from agent_tui.domain.urls import is_web_url, tidy_url
from agent_tui.wire.loopback import is_loopback

CA_FILE = Setting(
    key="ca_file",
    label="CA file",
    help="A PEM file of certificate authorities to trust in place of the system's.",
    advanced=True,
)
CLIENT_CERTIFICATE = Setting(
    key="client_certificate",
    label="Client certificate",
    help="A PEM file with your certificate, for a server that demands one.",
    advanced=True,
)
CLIENT_KEY = Setting(
    key="client_key",
    label="Client key",
    help="A PEM file with that certificate's private key, unless they share a file.",
    advanced=True,
)
KEY_PASSPHRASE = Setting(
    key="key_passphrase",
    label="Key passphrase",
    help="The passphrase of that key, if it is encrypted.",
    secret=True,
    advanced=True,
)
PROXY = Setting(
    key="proxy",
    label="Proxy",
    help=f"Such as http://USER@proxy.example.com:3128, or {NO_PROXY}. If empty, the environment's.",
    advanced=True,
)
PROXY_PASSWORD = Setting(
    key="proxy_password",
    label="Proxy password",
    help="The password of the user in the proxy's URL.",
    secret=True,
    advanced=True,
)

NETWORK = (CA_FILE, CLIENT_CERTIFICATE, CLIENT_KEY, KEY_PASSPHRASE, PROXY, PROXY_PASSWORD)


def read_network(settings: Mapping[str, str]) -> Network:
    values = {each.key: settings[each.key] for each in NETWORK}
    network = Network(**values | {PROXY.key: read_proxy(values[PROXY.key])})
    if network.client_key and not network.client_certificate:
        problem = f"A client key needs its certificate ({CLIENT_CERTIFICATE.how_to_give})."
        raise SettingError(CLIENT_CERTIFICATE.key, problem)
    return network


def read_proxy(text: str) -> str:
    if (proxy := spelt_as(tidy_url(text), [NO_PROXY])) not in {"", NO_PROXY}:
        _check_proxy(proxy)
    return proxy


def plain_http_warning(connection: Connection) -> str:
    """Empty unless something travels unencrypted between this machine and another."""
    exposed = dict.fromkeys(
        parts.netloc.rpartition("@")[2]
        for parts in map(urlsplit, _urls(connection))
        if parts.scheme == "http" and not is_loopback(parts.hostname or "")
    )
    if not exposed:
        return ""
    return f"Not encrypted: others can read what goes to {' and '.join(exposed)}; use https://."


def _urls(connection: Connection) -> Iterator[str]:
    """A setting that names a server has a key that ends in `_url`."""
    settings = connection.settings
    yield connection.url
    yield from (value for key, value in settings.items() if key.endswith("_url"))
    if settings.get(LISTEN.key) and not settings.get(WEBHOOK_URL.key):
        yield f"http://{settings[LISTEN.key]}"


def _check_proxy(url: str) -> None:
    """Not as a `Setting.check`, whose refusal would repeat a password in the URL."""
    if not is_web_url(url) or not url.isprintable() or " " in url:
        problem = f"The proxy must look like http://proxy.example.com:3128, or be {NO_PROXY}."
        raise SettingError(PROXY.key, problem)
    if urlsplit(url).password is not None:
        problem = f"Keep the password out of the proxy's URL; {PROXY_PASSWORD.how_to_give} instead."
        raise SettingError(PROXY.key, problem)
