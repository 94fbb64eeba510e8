"""The templates that are registered with the broker."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

_PARAMETER = re.compile(r"\{\{(\w+)\}\}")


class Status(StrEnum):
    PENDING = "pending"
    APPROVED = "approved"
    REVIEW = "review"
    REJECTED = "rejected"


@dataclass(frozen=True, slots=True)
class Template:
    id: str
    name: str
    text: str
    status: Status = Status.APPROVED
    locale: str = "en_US"

    @property
    def parameters(self) -> list[str]:
        return _PARAMETER.findall(self.text)

    def filled(self, values: Mapping[str, str]) -> str:
        return _PARAMETER.sub(lambda found: values[found[1]], self.text)


TEMPLATES = {
    each.id: each
    for each in (
        Template("opening-hours", "Opening hours", "We are open from eight to six on weekdays."),
        Template("order-sent", "Order sent", "Hello {{name}}, order {{order}} is on its way."),
        Template("renewal", "Renewal", "Your plan ends on {{date}}.", Status.PENDING),
        Template("survey", "Survey", "Como foi o atendimento?", Status.REVIEW, "pt_BR"),
        Template("prize", "Prize", "You may have won a router.", Status.REJECTED),
    )
}
