"""Between the simulator's items and the one short string that Interact keeps with a call."""

from collections.abc import Mapping

LIMIT_BYTES = 100
NAME_KEY = "CustomerName"
COMPLEMENT_KEY = "Complement"
FREE_TEXT_KEY = "AssociatedData"
"""Under which the simulator holds a string that is not a list of items."""


def fits(text: str) -> bool:
    return len(text.encode(errors="replace")) <= LIMIT_BYTES


def from_items(customer_name: str, data: Mapping[str, str]) -> str:
    """`Key=value;Key=value`, name first, less any item that won't fit or couldn't be read back."""
    name = data.get(NAME_KEY, customer_name)
    written: list[str] = []
    for key, value in {**({NAME_KEY: name} if name else {}), **data}.items():
        item = f"{key}={value}"
        if to_items(item) == {key: value} and fits(";".join([*written, item])):
            written.append(item)
    return ";".join(written)


def to_items(text: str) -> dict[str, str]:
    parts = [item.partition("=") for item in text.split(";")] if text else []
    items = {key: value for key, equals, value in parts if key and equals}
    return items if len(items) == len(parts) else {FREE_TEXT_KEY: text}
