"""The settings of a backend whose server can post its events to this machine."""

from urllib.parse import urlsplit

from agent_tui.backend.settings import Setting, seconds


def listen_address(text: str) -> tuple[str, int]:
    """The host and the port of `host:port`. Without a port, or with 0, any free one will do."""
    if text.isdecimal():  # the system would take it for an address
        raise ValueError(f"it must have a host before the port, as in 127.0.0.1:{text}")
    try:
        parts = urlsplit(f"//{text}")
        if parts.hostname and parts.netloc == text and parts.username is None:
            return parts.hostname, parts.port or 0
    except ValueError:
        pass
    raise ValueError("it must look like 192.0.2.7:8800")


def base_url(text: str) -> str:
    try:
        parts = urlsplit(text)
        has_server = parts.scheme in {"http", "https"} and parts.hostname and parts.port != 0
    except ValueError:
        has_server = False
    if not has_server or not text.isprintable() or set(text) & set(" ?#"):
        raise ValueError("it must look like https://desk7.example.com:8800")
    return text


LISTEN = Setting(
    key="listen",
    label="Listen address",
    help="The host:port on this machine to which the server posts events. Port 0 is any free one.",
    default="127.0.0.1:0",
    check=listen_address,
    advanced=True,
)
WEBHOOK_URL = Setting(
    key="webhook_url",
    label="Webhook URL",
    help="The URL by which the server reaches the listen address, if a proxy or NAT is between.",
    check=base_url,
    advanced=True,
)
PULSE = Setting(
    key="pulse",
    label="Pulse (s)",
    help="With a webhook, the time between the small requests that notice a short outage.",
    default="0.8",
    check=seconds,
    advanced=True,
)
