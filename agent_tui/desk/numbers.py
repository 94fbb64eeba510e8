"""Phone numbers as people type, paste and read them."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import unquote

_LINK = re.compile(r"(?:tel|callto):(?://)?([^;]*)(.*)", re.IGNORECASE)
_LINK_PARAMETER = re.compile(r";(ext|phone-context)=([^;]*)", re.IGNORECASE)
_EXTENSION = re.compile(r"(.*?)[\s,;]*(?:x|ext\.?|extension)\s*(\d+)", re.IGNORECASE)
_NUMBER = re.compile(r"\+?[*#]*[0-9][0-9*#]*")
_PUNCTUATION = "()./\N{MINUS SIGN}"
LONGEST = 32


@dataclass(frozen=True, slots=True)
class TypedNumber:
    address: str
    extension: str = ""
    """To be keyed in once the number has answered."""


def read_number(text: str) -> TypedNumber | None:
    """What to dial for this text, or None if it is not a number."""
    text = unicodedata.normalize("NFKC", text)
    text = "".join(each for each in text if unicodedata.category(each) != "Cf").strip()
    extension = ""
    if link := _LINK.fullmatch(unquote(text)):
        parameters = {name.lower(): value for name, value in _LINK_PARAMETER.findall(link[2])}
        context = parameters.get("phone-context", "")
        local = context.startswith("+") and not link[1].startswith("+")
        text = context + link[1] if local else link[1]
        extension = _in_ascii(filter(str.isdecimal, parameters.get("ext", "")))
    elif split := _EXTENSION.fullmatch(text):
        text, extension = (split[1], split[2]) if split[1] else (split[2], "")
    if text.startswith("+"):
        text = text.replace("(0)", "")  # a trunk prefix, which is not dialled from abroad
    address = _in_ascii(each for each in text if not _is_filler(each))
    if len(address) > LONGEST or not _NUMBER.fullmatch(address):
        return None
    return TypedNumber(address, extension)


def format_address(address: str) -> str:
    """An international number in its country's grouping. Anything else stays as it is."""
    if not (address.startswith("+") and address[1:].isdecimal()):
        return address
    import phonenumbers  # slow to import, and many sites have only national numbers

    try:
        number = phonenumbers.parse(address)
    except phonenumbers.NumberParseException:
        return address
    return phonenumbers.format_number(number, phonenumbers.PhoneNumberFormat.INTERNATIONAL)


def _in_ascii(characters: Iterable[str]) -> str:
    return "".join(str(unicodedata.decimal(each, each)) for each in characters)


def _is_filler(character: str) -> bool:
    is_dash = unicodedata.category(character) == "Pd"
    return is_dash or character.isspace() or character in _PUNCTUATION
