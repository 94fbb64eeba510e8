"""The actions that several media share. An area gives them its route by a second base::

class _OnChat(OnInteraction):
    ROUTE = route("POST", "/me/chats/{id}")

class Reject(interactions.Reject, _OnChat): ...
"""

from typing import Annotated, TypeAlias

from agent_tui.wire.model import spelt
from agent_tui_genesys.api.message import Action, KeyValues, Reply

SaveLar: TypeAlias = Annotated[bool | None, spelt("saveLAR")]
"""Whether the customer's profile is to name this agent, for last-agent routing."""


class OnInteraction(Action[Reply]):
    id: str


class WithLar(OnInteraction):
    """An action that can name the last agent. Workitems and Facebook sessions have none."""

    save_lar: SaveLar = None


class Reject(OnInteraction):
    """Sends an offer back to the queue that it came from."""


class AttachUserData(OnInteraction):
    """Adds attached data. A key that is already there is then there twice."""

    user_data: KeyValues


class UpdateUserData(OnInteraction):
    """Adds attached data, replacing the value of a key that is already there."""

    user_data: KeyValues


class DeleteUserData(OnInteraction):
    """Removes some items of attached data."""

    keys: list[str]


class Accept(OnInteraction):
    """Takes an offer."""


class Complete(OnInteraction):
    """Ends the agent's work on it."""


class CompleteByName(Complete):
    """Ends the agent's work on it. With a queue, it goes there instead of stopping."""

    queue_name: str | None = None


class CompleteByPath(Complete):
    """Ends the agent's work on it. With a queue, it goes there instead of stopping."""

    queue_path: str | None = None


class Cancel(OnInteraction):
    """Throws away something outbound that has not been sent."""


class SetInFocus(OnInteraction):
    """Says whether the agent is looking at it, for the reports of time spent."""

    in_focus: bool


class SetDisposition(OnInteraction):
    """Puts its outcome into the attached data, by default under the server's own key."""

    disposition: str
    disposition_key: str | None = None


class AddComment(OnInteraction):
    """Sets the agent's note on it, replacing any earlier one."""

    comment: str


class AddAttachment(OnInteraction):
    """Links a document that the contact server already has."""

    document_id: str
    size: int | None = None
    name: str | None = None
    mime: str | None = None


class RemoveAttachment(OnInteraction):
    """Unlinks a document."""

    document_id: str
