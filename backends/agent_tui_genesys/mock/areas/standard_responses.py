"""The standard response library, whose operations are named in the path."""

import html
from collections.abc import Callable
from typing import Literal, TypeAlias

from aiohttp import web
from pydantic import Field

from agent_tui.simulator.records import Interaction
from agent_tui_genesys.mock.endpoints import Area, Handler
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.field_codes import built_in_fields, fill_in
from agent_tui_genesys.mock.history import Entry, entry_known_as
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData
from agent_tui_genesys.mock.resources.standard_responses import (
    VERSION,
    category_resource,
    response_resource,
    response_summary,
)
from agent_tui_genesys.mock.response_library import (
    CATEGORIES,
    DOCUMENTS,
    LANGUAGE,
    RESPONSES,
    ROOTS,
    Category,
    StandardResponse,
)
from agent_tui_genesys.mock.status import ApiError, JsonObject, Status, not_found

Usage: TypeAlias = Literal[
    "SystemAutoResponse",
    "SuggestedResponseChoosen",
    "SuggestedResponsesIgnored",
    "SuggestedResponseNotReceived",
    "AdministratorResponse",
]

area = Area("standard_responses")


class _Roots(Parameters):
    language: Text = LANGUAGE


class _Category(Parameters):
    category_id: Text
    return_children_categories: bool = False
    return_children_responses: bool = Field(default=False, alias="returnChildrenSRInfo")


class _Response(Parameters):
    standard_response_id: Text
    version: int = 0
    attachments: bool = False


class _Identity(Parameters):
    interaction_id: Text | None = None
    chat_id: Text | None = None
    email_id: Text | None = None
    facebook_id: Text | None = None
    facebook_session_id: Text | None = None
    tweet_id: Text | None = None


class _Rendering(Parameters):
    use_plain_text: bool = False
    custom_properties: UserData | list[UserData] = Field(default_factory=list)
    agent_custom_properties: UserData | list[UserData] = Field(default_factory=list)


class _Usage(Parameters):
    response_type: Usage = "SystemAutoResponse"


def _request(name: str, path: str) -> Callable[[Handler], Handler]:
    return area.operation(name, f"/platform/contactserver/{path}", when=lambda _: True)


@_request("GetRootCategories", "RequestGetRootCategories")
def get_root_categories(exchange: Exchange) -> JsonObject:
    return _roots(exchange, drafts=True)


@_request("GetApprovedRootCategories", "GetApprovedRootCategories")
def get_approved_root_categories(exchange: Exchange) -> JsonObject:
    return _roots(exchange, drafts=False)


@_request("GetCategory", "RequestGetCategory")
def get_category(exchange: Exchange) -> JsonObject:
    return _category(exchange, drafts=True)


@_request("GetApprovedCategory", "GetApprovedCategory")
def get_approved_category(exchange: Exchange) -> JsonObject:
    return _category(exchange, drafts=False)


@_request("GetStandardResponse", "RequestGetStandardResponse")
def get_standard_response(exchange: Exchange) -> JsonObject:
    asked = exchange.read(_Response)
    response = _response(asked.standard_response_id)
    if asked.version not in {0, VERSION}:
        raise not_found("version")
    resource = response_resource(response, attachments=asked.attachments)
    return {"response": "EventGetStandardResponse", "data": {"standardResponse": resource}}


@_request("RenderStandardResponse", "RenderStandardResponse/{response}")
def render_standard_response(exchange: Exchange) -> web.Response:
    """The reply has no `statusCode`, as in the sample."""
    asked, response = exchange.read(_Rendering), _response(exchange.path["response"])
    fields = {
        **{key: str(value) for key, value in exchange.body.items() if key.startswith("Custom.")},
        **_fields("Custom.", asked.custom_properties),
        **_fields("Agent.", asked.agent_custom_properties),
        **built_in_fields(exchange.agent, _interaction(exchange)),
    }
    if response.html and not asked.use_plain_text:
        return web.json_response({"body": fill_in(response.html, fields, html.escape)})
    return web.json_response({"body": fill_in(response.text, fields)})


@_request("ReportStandardResponseUsage", "ReportStandardResponseUsage/{response}")
def report_standard_response_usage(exchange: Exchange) -> JsonObject:
    usage = exchange.read(_Usage).response_type
    count_usage(exchange, _interaction(exchange).interaction, exchange.path["response"], usage)
    return _done(exchange, "EventAddStdRespUsage")


@_request("GetStandardResponseFavorites", "GetStandardResponseFavorites")
def get_favourites(exchange: Exchange) -> JsonObject:
    """The manual has no sample of this reply."""
    chosen = exchange.site.ucs.favourites[exchange.agent]
    listed = [response_summary(each) for each in RESPONSES.values() if each.id in chosen]
    return {"response": "EventGetAgentStdRespFavorites", "data": {"standardResponses": listed}}


@_request("AddStandardResponseFavorite", "AddStandardResponseFavorite/{response}")
def add_favourite(exchange: Exchange) -> JsonObject:
    exchange.site.ucs.favourites[exchange.agent].add(_response(exchange.path["response"]).id)
    return _done(exchange, "EventAddAgentStdRespFavorite")


@_request("DeleteStandardResponseFavorite", "DeleteStandardResponseFavorite/{response}")
def delete_favourite(exchange: Exchange) -> JsonObject:
    exchange.site.ucs.favourites[exchange.agent].discard(_response(exchange.path["response"]).id)
    return _done(exchange, "EventDeleteAgentStdRespFavorite")


@_request("DeleteAllStandardResponseFavorites", "DeleteAllStandardResponseFavorites")
def delete_all_favourites(exchange: Exchange) -> JsonObject:
    exchange.site.ucs.favourites[exchange.agent].clear()
    return _done(exchange, "EventDeleteAgentStdRespFavorite")


@_request("GetDocument", "GetDocument/{document}")
def get_document(exchange: Exchange) -> web.Response:
    document = DOCUMENTS.get(exchange.path["document"])
    if document is None:
        raise not_found("document")
    return web.Response(body=document.content, content_type=document.media_type)


def count_usage(exchange: Exchange, used_in: Interaction, response_id: str, usage: Usage) -> None:
    if not _response(response_id).approved:
        raise ApiError(Status.INVALID_PARAMETER, "That response has not been approved.")
    exchange.site.ucs.usage[response_id, usage] += 1
    exchange.site.digital.case(used_in).responses_used.append((response_id, usage))


def _roots(exchange: Exchange, *, drafts: bool) -> JsonObject:
    """The sample is cut off before the name of the list."""
    roots = ROOTS if exchange.read(_Roots).language == LANGUAGE else ()
    listed = [category_resource(each) for each in roots if each.approved or drafts]
    return {"response": "EventGetRootCategories", "data": {"categories": listed}}


def _category(exchange: Exchange, *, drafts: bool) -> JsonObject:
    asked = exchange.read(_Category)

    def tree(category: Category) -> JsonObject:
        resource = category_resource(category)
        children = [each for each in category.children if each.approved or drafts]
        responses = [each for each in category.responses if each.approved or drafts]
        if asked.return_children_categories:
            resource["childrenCategories"] = [tree(each) for each in children]
        if asked.return_children_responses and responses:
            resource["childrenStdResponses"] = [response_summary(each) for each in responses]
        return resource

    top = CATEGORIES.get(asked.category_id)
    if top is None or not (top.approved or drafts):
        raise not_found("category")
    return {"response": "EventGetCategory", "data": {"category": tree(top)}}


def _response(response_id: str) -> StandardResponse:
    if response_id not in RESPONSES:
        raise not_found("standard response")
    return RESPONSES[response_id]


def _interaction(exchange: Exchange) -> Entry:
    given = exchange.read(_Identity).model_dump(exclude_none=True)
    if not given:
        raise ApiError(Status.MISSING_PARAMETER, "No parameter names the interaction.")
    if entry := entry_known_as(exchange.site, next(iter(given.values()))):
        return entry
    raise not_found("interaction")


def _fields(prefix: str, properties: UserData | list[UserData]) -> dict[str, str]:
    """The manual leaves the shape open: a map or a list of maps, with the prefix or without."""
    maps = properties if isinstance(properties, list) else [properties]
    return {prefix + key.removeprefix(prefix): each[key] for each in maps for key in each}


def _done(exchange: Exchange, event: str) -> JsonObject:
    return {"response": event, "data": {"referenceId": next(exchange.site.reference_ids)}}
