"""Writing in a chat, an SMS session or a Facebook session."""

from pydantic import AliasChoices, Field

from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.areas.digital.handling import Line, say
from agent_tui_genesys.mock.areas.digital.serving import Areas, missing, own_leg, wrong_state
from agent_tui_genesys.mock.areas.standard_responses import Usage, count_usage
from agent_tui_genesys.mock.digital import transcript
from agent_tui_genesys.mock.digital.media import SESSIONS, Medium
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.identifiers import id_in
from agent_tui_genesys.mock.parameters import Parameters, Text
from agent_tui_genesys.mock.status import JsonObject

areas = Areas()


class _Page(Parameters):
    start_index: int = Field(default=1, ge=0)
    count: int = Field(default=0, ge=0)


class _Url(Parameters):
    url: Text


class _Notice(Parameters):
    notice_text: Text


class _Usage(Parameters):
    response_template_id: Text
    response_type: Usage = Field(
        "SystemAutoResponse", validation_alias=AliasChoices("responseType", "usageType")
    )


@areas.get("GetMessages", "/me/{}/{id}/messages", *SESSIONS)
def get_messages(exchange: Exchange, medium: Medium) -> JsonObject:
    page, leg = exchange.read_query(_Page), own_leg(exchange, medium)
    if leg.answered_at is None:
        raise wrong_state("The messages can be read only once it is accepted.")
    entries = exchange.site.digital.case(leg.interaction).transcript
    readable = transcript.readable_by(leg, entries[max(page.start_index - 1, 0) :])
    return {"messages": readable[: page.count or None]}


@areas.operation(Operation.SEND_MESSAGE)
def send_message(exchange: Exchange, leg: Leg) -> None:
    say(exchange, leg, _line(exchange), private=False)


@areas.operation(Operation.SEND_TO_AGENTS)
def send_to_agents(exchange: Exchange, leg: Leg) -> None:
    say(exchange, leg, _line(exchange), private=True)


@areas.operation(Operation.SEND_URL)
def send_url(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.messaging.say(leg, exchange.read(_Url).url, is_url=True)


@areas.operation(Operation.START_TYPING)
def start_typing(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.messaging.set_typing(leg, typing=True)


@areas.operation(Operation.STOP_TYPING)
def stop_typing(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.messaging.set_typing(leg, typing=False)


@areas.operation(Operation.START_TYPING_TO_AGENTS)
def start_typing_to_agents(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.messaging.set_typing(leg, typing=True, private=True)


@areas.operation(Operation.STOP_TYPING_TO_AGENTS)
def stop_typing_to_agents(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.messaging.set_typing(leg, typing=False, private=True)


@areas.operation(Operation.SEND_NOTICE)
def send_notice(exchange: Exchange, leg: Leg) -> None:
    text = exchange.read(_Notice).notice_text
    transcript.log(exchange.site, leg, "CustomNotice", noticeText=text)


@areas.operation(Operation.SEND_NOTICE_TO_AGENTS)
def send_notice_to_agents(exchange: Exchange, leg: Leg) -> None:
    text = exchange.read(_Notice).notice_text
    transcript.log(exchange.site, leg, "CustomNotice", private=True, noticeText=text)


@areas.operation(Operation.RENAME)
def rename(exchange: Exchange, leg: Leg) -> None:
    nickname = exchange.site.digital.nicknames[leg] = exchange.read(_Notice).notice_text
    transcript.log(exchange.site, leg, "NicknameUpdated", noticeText=nickname)


@areas.operation(Operation.REPORT_RESPONSE)
def report_response(exchange: Exchange, leg: Leg) -> None:
    usage = exchange.read(_Usage)
    count_usage(exchange, leg.interaction, id_in(usage.response_template_id), usage.response_type)


def _line(exchange: Exchange) -> Line:
    line = exchange.read(Line)
    if line.text is None:
        raise missing("text")
    return line
