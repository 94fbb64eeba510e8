"""What a user sets for this backend, and how each value is read."""

from urllib.parse import urlsplit

from agent_tui.backend.listening import LISTEN, PULSE, WEBHOOK_URL, base_url
from agent_tui.backend.settings import NAME_KEY, Setting, channels_setting, seconds
from agent_tui.domain.media import Media
from agent_tui.domain.urls import is_web_url

API_PATHS = ("/restsdk", "/restinteractionsdk", "/relay/v1")


def server_url(text: str) -> None:
    if not is_web_url(text) or not text.isprintable() or set(text) & set(" ?#"):
        raise ValueError("it must look like https://oscc2.example.com")
    if urlsplit(text).username is not None:
        raise ValueError("it must not hold a user or a password")


def queue_numbers(text: str) -> dict[str, str]:
    """The number of each queue in `Billing=1001,Sales=1002`, by name."""
    numbers = {}
    for entry in filter(str.strip, text.split(",")):
        name, _, number = map(str.strip, entry.rpartition("="))
        if not name or not number:
            raise ValueError("it must look like Billing=1001,Sales=1002")
        numbers[name] = number
    return numbers


def token(text: str) -> None:
    if not (text.isascii() and text.isprintable()) or " " in text:
        raise ValueError("it must be as the relay issued it, with no spaces")


def priority(text: str) -> int:
    if not (text.isascii() and text.isdecimal() and 1 <= int(text) <= 100):
        raise ValueError("it must be a whole number from 1 to 100")
    return int(text)


APP_NAME = Setting(
    key="app_name",
    label="Application",
    help="The Client Name of this desk's REST SDK client, from the Web Manager.",
    required=True,
)
APP_TOKEN = Setting(
    key="app_token",
    label="Application token",
    help="The Client Token of that client.",
    required=True,
    secret=True,
)
RELAY_TOKEN = Setting(
    key="relay_token",
    label="Relay token",
    help="Your token, if the server is a relay. It then needs no password or application.",
    check=token,
    secret=True,
    replaces=("password", APP_NAME.key, APP_TOKEN.key),
)
BUSINESS_UNIT = Setting(
    key="business_unit",
    label="Business unit",
    help="The tenant's name, on a system that has several.",
)
CHANNELS = channels_setting(Media.VOICE, Media.CHAT, Media.OPEN_MEDIA, Media.CALLBACK)
KEEP_ALIVE = Setting(
    key="keep_alive",
    label="Keep-alive",
    help="Seconds between checks that the server is there and that no event was lost.",
    default="5",
    brisk="0.5",
    check=seconds,
    advanced=True,
)
RESTATE = Setting(
    key="restate",
    label="Restate",
    help="Whether to set your state again, unchanged, to have the server list your open work.",
    default="auto",
    choices=("auto", "never"),
    advanced=True,
)
STANDBY_URL = Setting(
    key="standby_url",
    label="Standby server",
    help="The URL of a second application server, for when the first does not answer.",
    check=server_url,
    api_paths=API_PATHS,
    advanced=True,
)
STANDBY_APP_NAME = Setting(
    key="standby_app_name",
    label="Standby client",
    help="The Client Name of a second REST SDK client, which saves waiting for the first one.",
    advanced=True,
)
STANDBY_APP_TOKEN = Setting(
    key="standby_app_token",
    label="Standby token",
    help="The Client Token of that second client.",
    secret=True,
    advanced=True,
)
QUEUE_NUMBERS = Setting(
    key="queue_numbers",
    label="Queue numbers",
    help="The queues to list in the directory, as Billing=1001,Sales=1002.",
    check=queue_numbers,
    advanced=True,
)

SETTINGS = (
    APP_NAME,
    APP_TOKEN,
    RELAY_TOKEN,
    BUSINESS_UNIT,
    CHANNELS,
    LISTEN,
    WEBHOOK_URL,
    KEEP_ALIVE,
    PULSE,
    RESTATE,
    STANDBY_URL,
    STANDBY_APP_NAME,
    STANDBY_APP_TOKEN,
    QUEUE_NUMBERS,
    NAME_KEY,
)

WEB_CLIENT_ID = Setting(
    key="web_client_id",
    label="Web client id",
    help="The oauth-client-id in the server's webinteractionsdk.xml.",
    required=True,
)
WEB_CLIENT_SECRET = Setting(
    key="web_client_secret",
    label="Web client secret",
    help="The oauth-client-secret in that file.",
    required=True,
    secret=True,
)
WEB_LANGUAGE = Setting(
    key="web_language",
    label="Chat language",
    help="The language of a customer's chat, by its name in the Manager.",
    default="English",
)
WEB_PRIORITY = Setting(
    key="web_priority",
    label="Web priority",
    help="The priority of a customer's chat or callback, from 1 to 100, which is the highest.",
    default="50",
    check=priority,
)
WEB_URL = Setting(
    key="web_url",
    label="Web service URL",
    help="The server of the Web Interaction service, if it is not that of the REST SDK.",
    check=base_url,
    api_paths=API_PATHS,
)
CHAT_POLL_SECONDS = Setting(
    key="chat_poll_seconds",
    label="Chat poll seconds",
    help="The pause between two readings of a customer's chat.",
    default="3",
    check=seconds,
)

CUSTOMER_SETTINGS = (
    WEB_CLIENT_ID,
    WEB_CLIENT_SECRET,
    BUSINESS_UNIT,
    WEB_LANGUAGE,
    WEB_PRIORITY,
    WEB_URL,
    CHAT_POLL_SECONDS,
)
