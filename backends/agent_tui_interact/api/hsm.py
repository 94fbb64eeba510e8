"""WhatsApp's message templates. They belong to the media gateway, and not to the CTI server."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from agent_tui.wire.model import Model, OpenEnum
from agent_tui.wire.operation import Operation, Query, Route
from agent_tui_interact.api.messages import GATEWAY_ROOT, GatewayReply, Many, Maybe

_ROOT = f"{GATEWAY_ROOT}/whatsapp"


class TemplateStatus(OpenEnum):
    PENDING = "pending"
    APPROVED = "approved"
    REVIEW = "review"
    REJECTED = "rejected"


class Application(OpenEnum):
    UNA = "una"
    INTERACT = "interact"


class Template(Model):
    id: str
    name: str | None = None
    locale: str | None = None
    text: str | None = None
    """With `{{name}}` for each parameter."""
    text_params: Many[str] = ()
    status: Maybe[TemplateStatus] = None


class FidelizationOptions(Model):
    applications: Many[Application] = ()


class TemplateList(GatewayReply):
    templates_list: Many[Template] = ()
    fidelization_options: Maybe[FidelizationOptions] = None


class HsmMessages(Operation[TemplateList]):
    """Lists the templates that the broker has: all, those with one status, or one."""

    ROUTE = Route("GET", f"{_ROOT}/hsm_messages")

    status: Query[TemplateStatus | None] = None
    template_id: Query[str | None] = None
    """With this, the status is ignored."""


class FilledTemplate(Model):
    id: str
    text_params: dict[str, str] | tuple[str, ...] | None = None
    """By name, as in the manual's example. Its text calls them a list."""


class Fidelization(Model):
    """Who is to get the customer's first answer."""

    application: Application
    user: str | None = None
    service: str | None = None

    @model_validator(mode="after")
    def _has_user_for_una(self) -> Self:
        if self.application is Application.UNA and not self.user:
            raise ValueError("the application una needs a user")
        return self


class Contact(Model):
    associated_data: str | None = None
    fidelization: Fidelization | None = None
    expire_time: Annotated[int, Field(ge=1, le=1440)] | None = None
    """The minutes that the fidelization lasts. The default is a day."""


class SentMessage(GatewayReply):
    destination: str | None = None


class HsmSendMessage(Operation[SentMessage]):
    """Sends a template to a WhatsApp number, and may say who is to get the answer."""

    ROUTE = Route("POST", f"{_ROOT}/hsm_send_message")
    ASKS_FIRST = True

    destination: Annotated[str, Field(min_length=1)]
    template: FilledTemplate
    contact: Contact | None = None


class Fidelizations(GatewayReply):
    """Who is to get one number's answer, or the numbers that have somebody."""

    destination: str | None = None
    user: str | None = None
    application: Maybe[Application] = None
    hsm_fidelization_numbers: Many[str] = ()


class HsmFidelization(Operation[Fidelizations]):
    """Says who is to get a number's answer, or lists the numbers that have somebody."""

    ROUTE = Route("GET", f"{_ROOT}/hsm_fidelization")

    destination: Query[str | None] = None
    """A whole number, or a part of one with `*` before it, after it or both."""
