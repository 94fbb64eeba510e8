"""The library of canned replies in the Universal Contact Server (Standard Response API)."""

from typing import Annotated, Generic, TypeVar

from pydantic import JsonValue, model_validator

from agent_tui.wire.model import OpenEnum, spelt
from agent_tui.wire.operation import Route
from agent_tui_genesys.api.message import Command, KeyValues, Reply, Resource, route
from agent_tui_genesys.api.multimedia import File


def _route(path: str) -> Route:
    return route("POST", f"/platform/contactserver/{path}")


class Approval(OpenEnum):
    APPROVED = "Approved"
    NOT_APPROVED = "NotApproved"


class Usage(OpenEnum):
    SYSTEM_AUTO_RESPONSE = "SystemAutoResponse"
    CHOSEN = "SuggestedResponseChoosen"
    IGNORED = "SuggestedResponsesIgnored"
    ADMINISTRATOR_RESPONSE = "AdministratorResponse"
    NOT_RECEIVED = "SuggestedResponseNotReceived"


class DocumentSummary(Resource):
    document_id: str = ""
    mime_type: str = ""
    the_name: str = ""
    the_size: int | None = None
    description: str = ""


class StandardResponse(Resource):
    """In a category, it has only its ids and its name."""

    id: str = ""
    standard_response_id: str = ""
    """The one that operations take."""
    the_name: str = ""
    description: str = ""
    category_id: str = ""
    subject: str = ""
    body: str = ""
    structured_body: str = ""
    mime_type: str = ""
    attachments: tuple[DocumentSummary, ...] = ()
    custom_field_codes: str = ""
    lang: str = ""
    status: Approval | None = None
    is_active: bool = True
    version: int | None = None
    owner_id: int | None = None
    tenant_id: int | None = None
    modified_date: str = ""
    start_date: str = ""
    expiration_date: str = ""
    ack_usage_type: str = ""
    agent_desktop_usage_type: str = ""
    auto_resp_usage_type: str = ""
    email_out_usage_type: str = ""
    voice_auto_resp_usage_type: str = ""
    wssusage_type: str = ""


class Category(Resource):
    category_id: str = ""
    name: str = ""
    description: str = ""
    language: str = ""
    type: int | None = None
    status: Approval | None = None
    modified_date: str = ""
    children_categories: tuple["Category", ...] = ()
    children_std_responses: tuple[StandardResponse, ...] = ()


class Data(Resource):
    reference_id: int | None = None


T = TypeVar("T")
D = TypeVar("D", bound=Data)


class Listed(Data, Generic[T]):
    """The manual has lost the name of the list, so whichever field holds one is taken for it."""

    items: tuple[T, ...] = ()

    @model_validator(mode="before")
    @classmethod
    def _name_the_list(cls, data: object) -> object:
        if not isinstance(data, dict):
            return {"items": data}
        name = next((key for key, value in data.items() if isinstance(value, list)), None)
        return {"items" if key == name else key: value for key, value in data.items()}


class OneCategory(Data):
    category: Category = Category()


class OneResponse(Data):
    standard_response: StandardResponse = StandardResponse()


class Relayed(Reply, Generic[D]):
    """What the contact server answered. `response` is the name of its event."""

    response: str = ""
    data: D | None = None


class _Roots(Command[Relayed[Listed[Category]]]):
    language: str | None = None


class GetRootCategories(_Roots):
    """Lists the categories at the top, without what is in them."""

    ROUTE = _route("RequestGetRootCategories")


class GetApprovedRootCategories(_Roots):
    """Lists the approved categories at the top, without what is in them."""

    ROUTE = _route("GetApprovedRootCategories")


class _Tree(Command[Relayed[OneCategory]]):
    category_id: str
    return_children_categories: bool | None = None
    return_children_responses: Annotated[bool | None, spelt("returnChildrenSRInfo")] = None


class GetCategory(_Tree):
    """Gives a category, and if asked, all that is below it."""

    ROUTE = _route("RequestGetCategory")


class GetApprovedCategory(_Tree):
    """Gives an approved category, and if asked, all that is approved below it."""

    ROUTE = _route("GetApprovedCategory")


class GetStandardResponse(Command[Relayed[OneResponse]]):
    """Gives a response with its fields not filled in. The manual's table misnames `attachments`."""

    ROUTE = _route("RequestGetStandardResponse")

    standard_response_id: str
    version: int | None = None
    attachments: bool | None = None


class Rendered(Reply):
    body: str = ""
    subject: str = ""


R = TypeVar("R", bound=Reply)


class _ForInteraction(Command[R], Generic[R]):
    """One of the interaction's ids must be given."""

    ONE_OF = (
        "interaction_id",
        "chat_id",
        "email_id",
        "facebook_id",
        "facebook_session_id",
        "tweet_id",
    )

    standard_response_id: str
    interaction_id: str | None = None
    chat_id: str | None = None
    email_id: str | None = None
    facebook_id: str | None = None
    facebook_session_id: str | None = None
    tweet_id: str | None = None


class RenderStandardResponse(_ForInteraction[Rendered]):
    """Fills in a response's fields. One that has no value becomes the word None."""

    ROUTE = _route("RenderStandardResponse/{standardResponseId}")

    use_plain_text: bool | None = None
    custom_properties: KeyValues | list[JsonValue] | None = None
    agent_custom_properties: KeyValues | list[JsonValue] | None = None


class ReportStandardResponseUsage(_ForInteraction[Relayed[Data]]):
    """Counts one use of a response, for the site's reports."""

    ROUTE = _route("ReportStandardResponseUsage/{standardResponseId}")

    response_type: Usage | None = None


class GetStandardResponseFavorites(Command[Relayed[Listed[StandardResponse | str]]]):
    """Lists the agent's favourites, as responses or as their ids."""

    ROUTE = _route("GetStandardResponseFavorites")


class AddStandardResponseFavorite(Command[Relayed[Data]]):
    """Makes a response one of the agent's favourites."""

    ROUTE = _route("AddStandardResponseFavorite/{standardResponseId}")

    standard_response_id: str


class DeleteStandardResponseFavorite(Command[Relayed[Data]]):
    """Takes a response off the agent's favourites."""

    ROUTE = _route("DeleteStandardResponseFavorite/{standardResponseId}")

    standard_response_id: str


class DeleteAllStandardResponseFavorites(Command[Relayed[Data]]):
    """Leaves the agent with no favourites."""

    ROUTE = _route("DeleteAllStandardResponseFavorites")


class GetDocument(Command[File]):
    """Gives the content of a response's attachment."""

    ROUTE = _route("GetDocument/{documentId}")

    document_id: str
