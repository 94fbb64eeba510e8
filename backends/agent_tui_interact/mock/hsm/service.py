"""The three HSM commands. They take a token, speak only JSON, and refuse with an HTTP status."""

import json
from collections.abc import Mapping
from typing import Annotated, Literal, NoReturn, Self, TypeVar

from aiohttp import web
from pydantic import Field, ValidationError, model_validator

from agent_tui.simulator.routes import RouteTable
from agent_tui_interact.mock.command import Parameters
from agent_tui_interact.mock.file_service import FileHandler
from agent_tui_interact.mock.hsm.gateway import TOKEN, Fidelization, Sent
from agent_tui_interact.mock.hsm.templates import TEMPLATES, Status
from agent_tui_interact.mock.server import Server

ROOT = "/chatclient/mediagateway/v1/whatsapp"
TOKEN_HEADER = "dgt-submedia-api-token"
LONGEST_MINUTES = 1440

routes = RouteTable[FileHandler]()

P = TypeVar("P", bound=Parameters)


class _Filter(Parameters):
    status: Status | None = None
    template_id: str | None = None


class _Filling(Parameters):
    id: str
    text_params: dict[str, str] = Field(default_factory=dict)


class _Fidelization(Parameters):
    application: Literal["interact"]
    """The other, `una`, is only for a submedium that leads to an IVR."""
    user: str | None = None
    service: str | None = None

    @model_validator(mode="after")
    def _leads_somewhere(self) -> Self:
        if not (self.user or self.service):
            raise ValueError("give a user, a service or both")
        return self


class _Contact(Parameters):
    associated_data: str | None = None
    fidelization: _Fidelization | None = None
    expire_time: Annotated[int, Field(ge=1, le=LONGEST_MINUTES)] = LONGEST_MINUTES


class _Message(Parameters):
    destination: Annotated[str, Field(pattern=r"^\+?[0-9]{7,15}$")]
    template: _Filling
    contact: _Contact | None = None


@routes.route("hsm.hsm_messages", "GET", f"{ROOT}/hsm_messages")
async def messages(server: Server, request: web.Request, _: Mapping[str, str]) -> web.Response:
    _require_token(request)
    query = dict(request.query)
    if "template_id" in query:
        query.pop("status", None)
    wanted = _read(_Filter, query)
    _require_broker(server)
    templates = [
        {
            "id": each.id,
            "name": each.name,
            "locale": each.locale,
            "text": each.text,
            "text_params": each.parameters,
            "status": each.status,
        }
        for each in TEMPLATES.values()
        if wanted.status in {None, each.status} and wanted.template_id in {None, each.id}
    ]
    options = {"applications": ["Interact"]}
    return web.json_response({"templates_list": templates, "fidelization_options": options})


@routes.route("hsm.hsm_send_message", "POST", f"{ROOT}/hsm_send_message")
async def send_message(server: Server, request: web.Request, _: Mapping[str, str]) -> web.Response:
    _require_token(request)
    message = _read(_Message, await _body_of(request))
    template, values = TEMPLATES.get(message.template.id), message.template.text_params
    if template and (missing := [each for each in template.parameters if each not in values]):
        _refuse_request(f"template.text_params lacks {' and '.join(missing)}.")
    _require_broker(server)
    if template is None or template.status is not Status.APPROVED:
        _refuse_for_broker()
    gateway, number = server.media_gateway, message.destination.removeprefix("+")
    gateway.sent.append(Sent(number, template.filled(values)))
    if (contact := message.contact) and (wanted := contact.fidelization):
        fidelization = Fidelization(wanted.user, wanted.service, contact.associated_data)
        gateway.fidelize(number, fidelization, contact.expire_time)
    reply = {"command": "hsm_send_message", "destination": message.destination, "status": "ok"}
    return web.json_response({"response": reply})


@routes.route("hsm.hsm_fidelization", "GET", f"{ROOT}/hsm_fidelization")
async def fidelization(server: Server, request: web.Request, _: Mapping[str, str]) -> web.Response:
    """A star at either end finds the numbers that hold the rest anywhere."""
    _require_token(request)
    known = server.media_gateway.fidelizations
    wanted = request.query.get("destination", "*")
    if found := known.get(number := wanted.removeprefix("+")):
        details = {"destination": number, "user": found.user or "", "application": "interact"}
        return web.json_response(details)
    part = wanted.strip("*")
    numbers = [each for each in known if part in each] if part != wanted else []
    return web.json_response({"hsm_fidelization_numbers": numbers})


async def _body_of(request: web.Request) -> object:
    if request.content_type != "application/json":
        _refuse_request("The Content-Type must be application/json.")
    try:
        return json.loads(await request.read())
    except (ValueError, RecursionError, web.RequestPayloadError):
        _refuse_request("The body is not JSON.")


def _read(model: type[P], given: object) -> P:
    try:
        return model.model_validate(given)
    except ValidationError as error:
        fault = error.errors()[0]
        _refuse_request(f"{'.'.join(map(str, fault['loc'])) or 'body'}: {fault['msg']}")


def _require_token(request: web.Request) -> None:
    if request.headers.get(TOKEN_HEADER) != TOKEN:
        _refuse(web.HTTPUnauthorized, code=401, message="Unauthorized - invalid_token")


def _require_broker(server: Server) -> None:
    if server.media_gateway.broker_timeout.is_on:
        message = "broker connection timeout"
        _refuse(web.HTTPGatewayTimeout, code=504, error="Gateway Timeout", message=message)
    if server.media_gateway.broker_error.is_on:
        _refuse_for_broker()


def _refuse_for_broker() -> NoReturn:
    error, message = "Internal Server Error", "broker returned an error"
    _refuse(web.HTTPInternalServerError, code=500, error=error, message=message)


def _refuse_request(message: str) -> NoReturn:
    """The manual quotes this code alone."""
    _refuse(web.HTTPBadRequest, code="400", error="Bad Request", message=message)


def _refuse(status: type[web.HTTPError], **fields: object) -> NoReturn:
    raise status(text=json.dumps(fields), content_type="application/json")
