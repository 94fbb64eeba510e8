"""What a site can set, beside the URL, the user and the extension."""

from enum import StrEnum
from pathlib import Path
from urllib.parse import urlsplit

from agent_tui.backend.settings import NAME_KEY, Setting, channels_setting, names, seconds
from agent_tui.domain.media import Form, Media
from agent_tui.domain.urls import is_web_url


class Transport(StrEnum):
    """How CometD carries the events."""

    AUTO = "auto"
    WEBSOCKET = "websocket"
    LONG_POLLING = "long-polling"


def campaigns(text: str) -> dict[str, int]:
    """The application id of each campaign that a value of `campaigns` names."""
    applications: dict[str, int] = {}
    for item in names(text):
        name, _, application = (part.strip() for part in item.rpartition("="))
        if not name or not application.isdecimal():
            raise ValueError(f"{item} is not a name and an application id, such as Renewals=101")
        applications[name] = int(application)
    return applications


def workflows(text: str) -> dict[str, str]:
    """The document of each workflow that a value of `ors_workflows` names."""
    documents: dict[str, str] = {}
    for item in names(text):
        label, _, document = (part.strip() for part in item.partition("="))
        if not label or not document or "://" in label:
            example = "Refund=http://apps.example.com/refund.scxml"
            raise ValueError(f"{item} is not a label and a document, such as {example}")
        documents[label] = document
    return documents


def _ors_url(text: str) -> None:
    if not is_web_url(text) or not text.isprintable() or any(mark in text for mark in " ?#"):
        raise ValueError("it must look like http://ors.example.com:7210")
    if urlsplit(text).username is not None:
        raise ValueError("it must not hold a user or a password")


def _folder(text: str) -> None:
    try:
        is_folder = Path(text).expanduser().is_dir()
    except (OSError, RuntimeError):
        is_folder = False
    if not is_folder:
        raise ValueError("there is no such folder")


def _header_value(text: str) -> None:
    if not (text.isascii() and text.isprintable()):
        raise ValueError("it must be plain ASCII on one line")


CHANNELS = channels_setting(*(each for each in Media if each.form is not Form.RECORD))
PLACE = Setting(
    key="place",
    label="Place",
    help="The place to sign in at, if not your default one.",
    advanced=True,
)
LOGIN_CODE = Setting(
    key="login_code",
    label="Login code",
    help="The switch's login code, if not the one that is assigned to you.",
    advanced=True,
)
LOGIN_PASSWORD = Setting(
    key="login_password",
    label="Login password",
    help="The switch's password for that login code.",
    secret=True,
    advanced=True,
)
QUEUE = Setting(
    key="queue",
    label="Login queue",
    help="The queue to name when logging in to the switch.",
    advanced=True,
)
REQUIRE_DISPOSITION = Setting(
    key="require_disposition",
    label="Need disposition",
    help='The queues whose calls must be given a disposition, with commas between, or "all".',
    advanced=True,
)
CAMPAIGNS = Setting(
    key="campaigns",
    label="Campaigns",
    help="The outbound campaigns to work on, each as Name=application id, with commas between.",
    check=campaigns,
    advanced=True,
)
NICKNAME = Setting(
    key="nickname",
    label="Nickname",
    help="The name that customers see in a chat, if not your own.",
    advanced=True,
)
EMAIL_FROM = Setting(
    key="email_from",
    label="Email sender",
    help="The address that emails come from. By default, a reply is from the one written to.",
    advanced=True,
)
EMAIL_QUEUE = Setting(
    key="email_queue",
    label="Email queue",
    help="The queue that sends emails, if not the one that the server suggests.",
    advanced=True,
)
FACEBOOK_QUEUE = Setting(
    key="facebook_queue",
    label="Facebook queue",
    help="The queue that publishes replies on Facebook, if not the one that the server suggests.",
    advanced=True,
)
TWITTER_QUEUE = Setting(
    key="twitter_queue",
    label="Twitter queue",
    help="The queue that publishes replies on Twitter, if not the one that the server suggests.",
    advanced=True,
)
OPEN_MEDIA_TYPE = Setting(
    key="open_media_type",
    label="Open media type",
    help="The site's name for the channel of its open media.",
    default="openmedia",
    advanced=True,
)
ORS_URL = Setting(
    key="ors_url",
    label="ORS URL",
    help="The address of the Orchestration Server. Without it, there is no workflow panel.",
    check=_ors_url,
    api_paths=("/scxml",),
    advanced=True,
)
ORS_SESSION_KEY = Setting(
    key="ors_session_key",
    label="ORS session key",
    help="The key of the attached data that names an interaction's workflow.",
    default="ORSSessionId",
    advanced=True,
)
ORS_EVENTS = Setting(
    key="ors_events",
    label="ORS events",
    help="The events that you can send to a workflow, with commas between.",
    advanced=True,
)
ORS_WORKFLOWS = Setting(
    key="ors_workflows",
    label="ORS workflows",
    help="The workflows that you can start, each as Label=document, with commas between.",
    check=workflows,
    advanced=True,
)
TRANSPORT = Setting(
    key="transport",
    label="Transport",
    help="How events arrive. With auto, by WebSocket if that works and by long polling if not.",
    default=Transport.AUTO.value,
    choices=tuple(each.value for each in Transport),
    advanced=True,
)
POLL_SECONDS = Setting(
    key="poll_seconds",
    label="Poll seconds",
    help="The wallboard's pause between two readings of the statistics.",
    default="10",
    brisk="1",
    check=seconds,
    advanced=True,
)

SETTINGS = (
    CHANNELS,
    PLACE,
    LOGIN_CODE,
    LOGIN_PASSWORD,
    QUEUE,
    REQUIRE_DISPOSITION,
    CAMPAIGNS,
    NICKNAME,
    EMAIL_FROM,
    EMAIL_QUEUE,
    FACEBOOK_QUEUE,
    TWITTER_QUEUE,
    OPEN_MEDIA_TYPE,
    NAME_KEY,
    ORS_URL,
    ORS_SESSION_KEY,
    ORS_EVENTS,
    ORS_WORKFLOWS,
    TRANSPORT,
    POLL_SECONDS,
)

CONTACT_CENTER_ID = Setting(
    key="contact_center_id",
    label="Contact center id",
    help="The id of the contact center that takes customers' chats, from its administrator.",
    check=_header_value,
    required=True,
)
CHAT_POLL_SECONDS = Setting(
    key="chat_poll_seconds",
    label="Chat poll seconds",
    help="The pause between two readings of a customer's chat.",
    default="3",
    check=seconds,
)

CUSTOMER_SETTINGS = (CONTACT_CENTER_ID, CHAT_POLL_SECONDS)

MOCK_SETTINGS = (
    Setting(
        key="workflows",
        label="Workflow folder",
        help="A folder of SCXML documents that the mock may run, besides its bundled ones.",
        check=_folder,
    ),
    Setting(
        key="workflow_queue",
        label="Workflow queue",
        help="The queue whose calls each run the workflow customer-journey.scxml.",
    ),
)
