"""What Genesys keeps of digital work, and the simulator doesn't."""

from collections import defaultdict
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias
from weakref import WeakKeyDictionary, WeakSet, WeakValueDictionary

from agent_tui.simulator.mail import File, Mail
from agent_tui.simulator.records import Agent, Interaction, Leg
from agent_tui_genesys.mock.status import JsonObject

Owner: TypeAlias = Agent | str
"""Of a workbin: an agent, or the name of a group."""


class State(StrEnum):
    INVITED = "Invited"
    CHATTING = "Chatting"
    LEFT_CHAT = "LeftChat"
    PROCESSING = "Processing"
    COMPOSING = "Composing"
    IN_WORKBIN = "InWorkbin"
    COMPLETED = "Completed"
    REVOKED = "Revoked"
    SENT = "Sent"
    CANCELED = "Canceled"


@dataclass(slots=True, kw_only=True)
class Case:
    """It must not refer to its interaction, which could then never be forgotten."""

    parent_id: str = ""
    draft: Mail | None = None
    """What an outbound email or post holds so far."""
    attachments: dict[str, File] = field(default_factory=dict)
    """Those that agents added, by document id."""
    transcript: list[JsonObject] = field(default_factory=list)
    read_by_customer: int = 0
    """How many messages the Customer Chat API has given out."""
    shared_files: set[str] = field(default_factory=set)
    """The `fileId` of each file that is in the chat now."""
    uploads: list[dict[str, str]] = field(default_factory=list)
    """The parameters of each UploadFile."""
    next_message_type: str = ""
    """Of the line that is being sent, if the log is to show it."""
    system_messages: set[int] = field(default_factory=set)
    """The key of each message that is to be treated as the system's."""
    placed_in: str = ""
    """The queue that a session was completed into. With its customer gone, it isn't routed."""
    deleted_keys: set[str] = field(default_factory=set)
    """Of the user data that routing attached."""
    open_media_type: str = ""
    has_ucs_content: bool = False
    thread_id: str = ""
    profile: dict[str, str] | None = None
    """The contact's, as it stood when this was first offered."""
    retweeted_by: set[str] = field(default_factory=set)
    """The names of the site's accounts."""
    workbin_owner: Owner | None = None
    """While it is parked."""
    responses_used: list[tuple[str, str]] = field(default_factory=list)
    """The id of each standard response, and how it was used."""


@dataclass(frozen=True, slots=True)
class Reference:
    """The number by which an agent knows the notifications that their request caused."""

    agent: Agent
    id: int


class InteractionServer:
    def __init__(self) -> None:
        self._cases: WeakKeyDictionary[Interaction, Case] = WeakKeyDictionary()
        self.customer_chats: WeakValueDictionary[str, Interaction] = WeakValueDictionary()
        """By the id that the Customer Chat API gave."""
        self.serving: Reference | None = None
        """The request that is being carried out."""
        self.told: WeakKeyDictionary[Leg, State] = WeakKeyDictionary()
        self.endings: WeakKeyDictionary[Leg, State] = WeakKeyDictionary()
        """Set as an agent lets go, so that they hear of no state on the way there."""
        self.nicknames: WeakKeyDictionary[Leg, str] = WeakKeyDictionary()
        self.invitations: WeakKeyDictionary[Leg, Reference] = WeakKeyDictionary()
        """The request that made each invited or consulted leg ring."""
        self.in_focus: WeakSet[Leg] = WeakSet()
        self.open_media_types: dict[Agent, list[str]] = {}
        """Those that each agent logged in to."""
        self.followers: dict[str, set[str]] = {}
        """By the id of a Twitter user, the site's accounts that follow them."""
        self.workbin_watchers: defaultdict[tuple[str, Owner], set[Agent]] = defaultdict(set)
        """By a workbin's name and its owner."""
        self.user_topics: defaultdict[Agent, set[str]] = defaultdict(set)
        """Those whose user events each agent subscribes to."""

    def case(self, interaction: Interaction) -> Case:
        if interaction not in self._cases:
            self._cases[interaction] = Case()
        return self._cases[interaction]
