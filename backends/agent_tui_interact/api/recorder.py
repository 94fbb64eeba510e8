"""Makes, finds and plays recordings. An operator is a user who may work the recorder."""

import datetime
from collections.abc import AsyncIterator
from typing import Annotated, Generic, Self

from pydantic import AfterValidator, model_validator

from agent_tui.wire.model import Model
from agent_tui.wire.operation import Client, Query, R
from agent_tui_interact.api import recordings
from agent_tui_interact.api.messages import Command, Many, Reply, get, post
from agent_tui_interact.api.pages import PagedCommand, walk
from agent_tui_interact.api.resources import MediaType

LONGEST_DESCRIPTION = 254
"""In bytes."""


class Site(Model):
    id: int
    name: str


class SiteList(Reply):
    sites: Many[Site] = ()


class GetSites(Command[SiteList]):
    """Lists the recorder's sites."""

    ROUTE = get("recorder/get_sites")

    operator: Query[str]


class _CallCommand(Command[recordings.RecordReply]):
    call_id: str
    operator: str
    site: int


class RecordStart(_CallCommand):
    """Starts to record a call that is in progress."""

    ROUTE = post("recorder/record_start")


class RecordStop(_CallCommand):
    """Stops recording a voice call."""

    ROUTE = post("recorder/record_stop")


class SetOnDemand(Command[Reply]):
    """Says what to record from now on, in place of what was said before. Empty lists end it."""

    ROUTE = post("recorder/set_on_demand")
    ASKS_FIRST = True

    operator: Query[str]
    agents: Many[str]
    services: Many[str]
    media_types: Many[MediaType]
    site: int


class GetStatus(Command[recordings.RecordStatus]):
    """Gives the state of a call's recording, and where its file is."""

    ROUTE = get("recorder/get_status")

    operator: Query[str]
    call_id: Query[str]
    site: Query[int]


class GetList(PagedCommand[recordings.RecordList]):
    """Gives a page of the recordings of an agent's calls that began on one day."""

    ROUTE = get("recorder/get_list")

    agent: Query[str]
    date: Query[datetime.date | str]
    """The manual gives no format. A date is sent as 2030-01-31, and text as it is."""
    operator: Query[str]
    media_type: Query[MediaType | None] = None
    service: Query[str | None] = None
    call_direction: Query[recordings.CallDirection | None] = None


class _RecordCommand(Command[R], Generic[R]):
    entity_id: Query[str]
    record_id: Query[str]
    operator: Query[str]


class GetRecord(_RecordCommand[recordings.RecordDetails]):
    """Describes a recording. With `recover`, it also makes the content ready to be fetched."""

    ROUTE = get("recorder/get_record")

    recover: Query[bool] = False


class GetRecordContent(Command[recordings.RecordContent]):
    """Gives a recovered chat or email, or the id of a recovered call's audio file."""

    ROUTE = get("recorder/get_record_content")

    session_id: Query[str]


def _short_enough(text: str) -> str:
    if len(text.encode()) > LONGEST_DESCRIPTION:
        raise ValueError(f"it can't be longer than {LONGEST_DESCRIPTION} bytes")
    return text


class AssociateData(_RecordCommand[Reply]):
    """Gives a recording a description, of up to 254 bytes."""

    ROUTE = post("recorder/associate_data")
    ASKS_FIRST = True

    data: Annotated[str, AfterValidator(_short_enough)]


class SetPlayer(_RecordCommand[Reply]):
    """Controls the playing of a voice recording on an extension. It begins with `start`."""

    ROUTE = post("recorder/set_player")

    operation: recordings.PlayerAction
    gain: int | None = None
    """In decibels."""
    branch: str
    """The extension."""

    @model_validator(mode="after")
    def _has_gain_for_volume(self) -> Self:
        if (self.gain is not None) != (self.operation is recordings.PlayerAction.SET_VOLUME):
            raise ValueError("give gain with set_volume, and with no other operation")
        return self


def each_record(client: Client, query: GetList) -> AsyncIterator[recordings.Record]:
    """All the recordings that the query finds, a page at a time."""
    return walk(client, query, lambda page: page.records)
