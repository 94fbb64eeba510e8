"""A call's record in the Universal Contact Server (UCS Integration with Voice API).

Each outcome comes as an event, which carries the `referenceId` of the reply.
"""

from typing import Annotated

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui_genesys.api.message import Action, Content, Event, KeyValues, Reply, route
from agent_tui_genesys.api.telephony import CallType


class RecordStatus(OpenEnum):
    NEW = "New"
    PENDING = "Pending"
    IN_PROCESS = "InProcess"
    STOPPED = "Stopped"


class MediaType(OpenEnum):
    CALL = "call"
    CHAT = "chat"
    EMAIL = "email"
    FACEBOOK = "facebook"
    FACEBOOK_SESSION = "facebooksession"
    SMS_SESSION = "smssession"
    OPEN_MEDIA = "openmedia"
    TWITTER = "twitter"
    WORKITEM = "workitem"


class Receipt(Reply):
    reference_id: Annotated[int | None, spelt("referenceId", "referendeId")] = None


class IdentifyUCSContact(Action[Receipt]):
    """Finds a customer's contact id, which a call does not carry."""

    ROUTE = route("POST", "/contacts/ucs")

    phone_number: str | None = None
    email_address: str | None = None
    last_name: str | None = None
    media_type: MediaType | None = None
    create_contact_enabled: bool | None = None
    user_data: KeyValues | None = None


class FindPhoneCall(Action[Receipt]):
    """Finds a call's record, or makes one."""

    ROUTE = route("POST", "/ucs/interactions")

    call_id: Annotated[str, spelt("callId", "callid")]
    status: RecordStatus
    phone_number: str
    type: CallType
    contact_id: str | None = None
    parent_id: str | None = None
    thread_id: str | None = None
    subject: str | None = None
    user_data: KeyValues | None = None


class _OnRecord(Action[Receipt]):
    ROUTE = route("POST", "/ucs/interactions/{interactionId}")

    interaction_id: str


class SetCallNote(_OnRecord):
    """Saves a note in a call's record."""

    note: str


class SetCallCompleted(_OnRecord):
    """Closes a call's record, which otherwise stays in process for ever."""

    call_duration: int | None = None
    user_data: KeyValues | None = None


class SetCallContact(_OnRecord):
    """Files a call's record under another customer."""

    contact_path: str


class Outcome(Content):
    reference_id: int | None = None
    error_message: str = ""


class Found(Outcome):
    interaction_id: str = ""
    is_created: bool = False


class Done(Outcome):
    success: bool = True


class CreateInteractionResponse(Event[Found]):
    """What came of `FindPhoneCall`."""

    TOPIC = "/v2/ucs/interactions"


class UcsOperationResponse(Event[Done]):
    """What came of an action on a record."""

    TOPIC = "/v2/ucs/interactions"
