"""Chooses the proxy for a server, once for every transport, and says why one refuses."""

from base64 import b64encode
from http import HTTPStatus
from urllib.parse import quote
from urllib.request import getproxies, proxy_bypass

import httpx

from agent_tui.domain.connection import NO_PROXY, Network
from agent_tui.domain.errors import ProxyError, ServerError, UnreachableError, UsageError
from agent_tui.domain.secrets import keep_secret
from agent_tui.domain.urls import is_web_url
from agent_tui.wire.loopback import is_loopback


def proxy_for(server: httpx.URL, network: Network) -> httpx.URL | None:
    """With the user and the password, if it takes them."""
    chosen = network.proxy or _from_environment(server)
    if chosen in {"", NO_PROXY} or proxy_bypass(server.netloc.decode()):
        return None
    proxy = _read(chosen if "://" in chosen else f"http://{chosen}")
    if network.proxy_password and not proxy.password:
        if not proxy.username:
            raise UsageError("A proxy password needs a user, as in http://USER@proxy.example.com.")
        user, password = (quote(each, safe="") for each in (proxy.username, network.proxy_password))
        proxy = proxy.copy_with(username=user, password=password)
    if proxy.password:
        keep_secret(proxy.password)
        keep_secret(b64encode(f"{proxy.username}:{proxy.password}".encode()).decode())
    return proxy


def refusal_by(proxy: httpx.URL, server: str, status: int) -> ServerError:
    who = f"The proxy {proxy.netloc.decode()}"
    if status == HTTPStatus.PROXY_AUTHENTICATION_REQUIRED:
        problem = "does not accept its user or password" if proxy.password else "demands a password"
        return ProxyError(f"{who} {problem}; check the proxy and proxy password settings.")
    if httpx.codes.is_server_error(status):
        return UnreachableError(f"{who} can't reach {server} (HTTP {status}); check the URL.")
    return ProxyError(f"{who} refuses to connect to {server} (HTTP {status}); ask its owner.")


def _from_environment(server: httpx.URL) -> str:
    """That one is on another machine as a rule, and can't reach this one's loopback."""
    proxies = {} if is_loopback(server.host) else getproxies()
    return proxies.get(server.scheme) or proxies.get("all", "")


def _read(url: str) -> httpx.URL:
    try:
        if is_web_url(url):
            return httpx.URL(url)
    except (httpx.InvalidURL, UnicodeError):
        pass
    raise UsageError(
        "The proxy can't be used, as it is not an http:// or https:// URL; name another in the "
        f"proxy setting, or {NO_PROXY}."
    )
