"""Names the messages of a CometD batch, for a trace."""

import json
from collections.abc import Iterator

from pydantic import JsonValue

from agent_tui.domain.secrets import keep_token
from agent_tui.wire.documents import load_json
from agent_tui.wire.traffic import Message, Role, Sighting
from agent_tui_genesys.api.events import identify


def in_batch(message: Message) -> Iterator[Sighting]:
    batch = load_json(message.content or "")
    if not isinstance(batch, list):
        raise ValueError("it is no batch")
    role = Role.REQUEST if message.role is Role.REQUEST else Role.RESPONSE
    return (_sighting(each, role) for each in batch)


def _sighting(item: JsonValue, role_of_control: Role) -> Sighting:
    if not isinstance(item, dict):
        return Sighting(body=item)
    if isinstance(client_id := item.get("clientId"), str):
        keep_token(client_id)
    match item:
        case {"channel": str(channel)} if channel.startswith("/meta/"):
            is_poll = channel == "/meta/connect" and item.get("successful") is not False
            return Sighting(
                body=item, name=channel, role=role_of_control, is_control=True, is_routine=is_poll
            )
        case {"channel": str(channel), "data": data, **envelope}:
            name, declared = identify(item)
            return Sighting(
                body={"channel": channel, "data": data},
                raw=json.dumps(item) if envelope else None,
                name=name or channel,
                declared=declared,
            )
    return Sighting(body=item)
