"""What a column holds, going by its heading in English or in Portuguese."""

import re
from dataclasses import dataclass
from enum import StrEnum

from agent_tui.domain.text import folded
from agent_tui_interact.api.contacts import PhoneType


class Field(StrEnum):
    NAME = "name"
    COMPLEMENT = "complement"
    PHONE = "phone"
    DATE = "date"
    START = "start time"
    END = "end time"


@dataclass(frozen=True, slots=True)
class Column:
    heading: str
    field: Field
    phone_type: PhoneType = PhoneType.OTHERS


_FIELDS = {
    Field.NAME: "(full |contact )?name|contact|nome( completo| contato| cliente)?|contato",
    Field.COMPLEMENT: "complemento?|notes?|comments?|obs|observac(ao|oes)|notas?",
    Field.DATE: "(schedule |call )?date|schedule|day|data( agendamento)?|agendamento|dia",
    Field.START: "start( time)?|time|(hora |horario )?(inicio|inicial)|hora|horario",
    Field.END: "end time|end|(hora |horario )?(fim|final|termino)",
}
_PHONE_TYPES = {
    PhoneType.MAIN: "main|primary|principal",
    PhoneType.CELL_PHONE: "cell|cellphone|mobile|cel|celular|movel",
    PhoneType.HOUSE: "home|house|casa|residencial|fixo",
    PhoneType.OFFICE: "office|work|business|comercial|escritorio|trabalho",
    PhoneType.OTHERS: "others?|outros?",
}
_PHONE_WORD = re.compile("(tele)?(ph|f)ones?|tel")
_IDLE_WORDS = frozenset({"de", "do", "da", "number", "numbers", "numero", "numeros"})
"""Alone, Number may as well head a house number or a row's."""


def column_for(heading: str) -> Column | None:
    """Letter case, accents and punctuation count for nothing, nor does the 2 of Phone 2."""
    words = [each for each in re.findall("[a-z]+", folded(heading)) if each not in _IDLE_WORDS]
    for field, pattern in _FIELDS.items():
        if re.fullmatch(pattern, " ".join(words)):
            return Column(heading, field)
    kind = " ".join(each for each in words if not _PHONE_WORD.fullmatch(each))
    if words and not kind:
        return Column(heading, Field.PHONE)
    for phone_type, pattern in _PHONE_TYPES.items():
        if re.fullmatch(pattern, kind):
            return Column(heading, Field.PHONE, phone_type)
    return None
