"""What can be set for an Interact server, beyond the URL and the account."""

from urllib.parse import urlsplit

from agent_tui.backend.listening import LISTEN, PULSE, WEBHOOK_URL
from agent_tui.backend.settings import NAME_KEY, Setting, channels_setting, seconds
from agent_tui.domain.media import Media
from agent_tui_interact.alarm_limits import read_limits

_LONGEST_SUBSCRIPTION = 86_400
_UPDATE_SECONDS = range(5, 61)


def _subscription_length(text: str) -> None:
    if not (text.isdecimal() and 1 <= int(text) <= _LONGEST_SUBSCRIPTION):
        raise ValueError(f"it must be a whole number of seconds from 1 to {_LONGEST_SUBSCRIPTION}")


def _update_interval(text: str) -> None:
    if not (text.isdecimal() and int(text) in _UPDATE_SECONDS):
        raise ValueError("it must be a whole number of seconds from 5 to 60")


def _quantity(text: str) -> None:
    if not (text.isdecimal() and int(text) > 0):
        raise ValueError("it must be a whole number above zero")


def _web_address(text: str) -> None:
    parts = urlsplit(text)
    if parts.scheme not in {"http", "https"} or not parts.hostname or parts.port == 0:
        raise ValueError("it must be a URL that begins with http:// or https://")


CHANNELS = channels_setting(Media.VOICE, Media.CHAT, Media.EMAIL)
CHAT_DEVICES = Setting(
    key="chat_devices",
    label="Chats at once",
    help="The most chats to be given at once. The agent's account may allow fewer.",
    default="10",
    check=_quantity,
    advanced=True,
)
EMAIL_DEVICES = Setting(
    key="email_devices",
    label="Emails at once",
    help="The most emails to be given at once. The agent's account may allow fewer.",
    default="5",
    check=_quantity,
    advanced=True,
)
OUTBOUND_SERVICE = Setting(
    key="outbound_service",
    label="Outbound service",
    help="The service that dialled numbers are called for. Without one they are private calls.",
    advanced=True,
)
OUTBOUND_EMAIL_SERVICE = Setting(
    key="outbound_email_service",
    label="Email service",
    help="The service whose address new emails are sent from. They can be written only with one.",
    advanced=True,
)
FILE_URL = Setting(
    key="file_url",
    label="File service URL",
    help="Where attachments and the files of chats are kept, if not at the server's own URL.",
    check=_web_address,
    api_paths=("/file/v1",),
    advanced=True,
)
HSM_URL = Setting(
    key="hsm_url",
    label="HSM URL",
    help="The media gateway that sends WhatsApp templates, if not at the server's own URL.",
    check=_web_address,
    api_paths=("/chatclient/mediagateway",),
    advanced=True,
)
HSM_TOKEN = Setting(
    key="hsm_token",
    label="HSM token",
    help="The API token of the WhatsApp submedium. Only the HSM commands need it.",
    secret=True,
    advanced=True,
)
RECORDER_OPERATOR = Setting(
    key="recorder_operator",
    label="Recorder operator",
    help="A user who may operate the recorder. Recording is offered only when this is set.",
    advanced=True,
)
RECORDER_SITE = Setting(
    key="recorder_site",
    label="Recorder site",
    help="The name or id of the recorder's site. Needed only where there are several.",
    advanced=True,
)
FORMAT = Setting(
    key="format",
    label="Format",
    help="The format of commands, replies and events.",
    default="json",
    choices=("json", "xml"),
    advanced=True,
)
EVENTS = Setting(
    key="events",
    label="Events",
    help="How events come: on a connection to the server, or posted to the listen address.",
    default="sse",
    choices=("sse", "webhook"),
    advanced=True,
)
LISTS = Setting(
    key="lists",
    label="Lists",
    help="Whether to follow reasons and other lists as they change, which takes a licence.",
    default="follow",
    choices=("follow", "ask"),
    advanced=True,
)
CAMPAIGNS = Setting(
    key="campaigns",
    label="Campaigns",
    help="Those whose contacts' details to show, with commas between. Each takes a licence.",
    advanced=True,
)
SUBSCRIPTION_SECONDS = Setting(
    key="subscription_seconds",
    label="Subscription (s)",
    help="How long a subscription lasts between renewals, and so holds a licence after a crash.",
    default="600",
    check=_subscription_length,
    advanced=True,
)
HEARTBEAT = Setting(
    key="heartbeat",
    label="Heartbeat (s)",
    help="The time between the server's heartbeats, or with a webhook between checks on it.",
    default="15",
    check=seconds,
    advanced=True,
)
UPDATE_SECONDS = Setting(
    key="update_seconds",
    label="Statistics (s)",
    help="The time between the statistics that the server sends to a wallboard.",
    default="5",
    check=_update_interval,
    advanced=True,
)
ALARMS = Setting(
    key="alarms",
    label="Alarms",
    help="The alarms to ask of the server, as [MEDIUM.]NAME=LIMIT with commas between, or none.",
    default=(
        "max_queue_length=10,voice.max_queue_time=120,chat.max_queue_time=120,"
        "max_fail_pause_quantity=5"
    ),
    check=read_limits,
    advanced=True,
)

SETTINGS = (
    CHANNELS,
    CHAT_DEVICES,
    EMAIL_DEVICES,
    OUTBOUND_SERVICE,
    OUTBOUND_EMAIL_SERVICE,
    FILE_URL,
    HSM_URL,
    HSM_TOKEN,
    RECORDER_OPERATOR,
    RECORDER_SITE,
    NAME_KEY,
    LISTS,
    CAMPAIGNS,
    FORMAT,
    EVENTS,
    LISTEN,
    WEBHOOK_URL,
    SUBSCRIPTION_SECONDS,
    HEARTBEAT,
    PULSE,
    UPDATE_SECONDS,
    ALARMS,
)
