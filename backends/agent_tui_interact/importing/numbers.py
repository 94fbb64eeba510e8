"""Phone numbers in a spreadsheet's cells, which may have been taken for quantities."""

import re
import unicodedata

_AS_TEXT = re.compile(r"""="(.*)"|'(.*)""")
"""The two ways to keep a spreadsheet from reading a cell as a quantity."""
_NUMBER = re.compile(r"(?:\+|00\d\d)?\d{3,15}", re.ASCII)
"""E.164 allows 15 digits, and a call abroad from Brazil starts with 00 and a carrier's code."""
LONGEST_CELL = 64
_RETYPE = "format the column as Text, and enter the number again"
_FAULTS = {
    r"[+-]?\d+([.,]\d+)?E[+-]?\d+": f"is in scientific notation, which drops digits; {_RETYPE}",
    r"[1-9]\d{5}0{6,}": (
        "looks rounded by a spreadsheet; if it is right, write it with a space or a hyphen"
    ),
    r"\d+[.,]\d\d?|\d{1,3}(\.\d{3})+,\d+|\d{1,3}(,\d{3})+(\.\d+)?": (
        f"is written as an amount; {_RETYPE}"
    ),
    r"-\d+|#.*": f"is what a spreadsheet made of a formula; {_RETYPE}",
    r"\d\d?([/.-])\d\d?\1\d{4}|\d{4}-\d\d-\d\d": f"is a date; {_RETYPE}",
    r".*\d{4}.*[/,;|\n].*\d.*": "holds more than one number; give each a column of its own",
}


def read_number(cell: str) -> str:
    """Its digits, with any leading zeros or plus sign. A `ValueError` says what is wrong."""
    if len(cell) > LONGEST_CELL:
        raise ValueError("is too long for a phone number")
    text = unicodedata.normalize("NFKC", cell)
    text = "".join(each for each in text if unicodedata.category(each) != "Cf").strip()
    if wrapped := _AS_TEXT.fullmatch(text):
        text = wrapped[1] or wrapped[2] or ""
    for pattern, fault in _FAULTS.items():
        if re.fullmatch(pattern, text, re.IGNORECASE | re.DOTALL):
            raise ValueError(fault)
    if text.startswith("+"):
        text = text.replace("(0)", "")  # a trunk prefix, which is not dialled from abroad
    number = _without_punctuation(text)
    if not _NUMBER.fullmatch(number):
        raise ValueError("is not a phone number of 3 to 15 digits")
    return number


def digits_of(number: str) -> str:
    """For comparing: a server may drop a plus sign, and another program may send punctuation."""
    return _without_punctuation(number).removeprefix("+")


def _without_punctuation(text: str) -> str:
    return "".join(each for each in text if not _is_punctuation(each))


def _is_punctuation(character: str) -> bool:
    return character.isspace() or character in "()./" or unicodedata.category(character) == "Pd"
