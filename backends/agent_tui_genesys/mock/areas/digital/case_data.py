"""What an agent records on work in any digital medium: user data, a disposition, a comment."""

from agent_tui.domain.media import Media
from agent_tui.simulator.records import Leg
from agent_tui_genesys.mock.areas.digital.serving import Areas
from agent_tui_genesys.mock.digital.announcements import Notification, announce_to_all
from agent_tui_genesys.mock.digital.operations import Operation
from agent_tui_genesys.mock.exchange import Exchange
from agent_tui_genesys.mock.parameters import Parameters, Text, UserData

areas = Areas()


class _Data(Parameters):
    user_data: UserData


class _Keys(Parameters):
    keys: list[Text]


class _Disposition(Parameters):
    disposition: Text
    disposition_key: Text = "DispositionCode"


class _Comment(Parameters):
    comment: str


@areas.operation(Operation.ATTACH_DATA)
@areas.operation(Operation.UPDATE_DATA)
def add_user_data(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.work.add_data(leg.interaction, exchange.read(_Data).user_data)


@areas.operation(Operation.DELETE_DATA)
def delete_user_data(exchange: Exchange, leg: Leg) -> None:
    """For an email, the table names the keys by `userData` and the sample by `keys`."""
    interaction = leg.interaction
    if interaction.media is Media.EMAIL and "userData" in exchange.body:
        keys = set(exchange.read(_Data).user_data)
    else:
        keys = set(exchange.read(_Keys).keys)
    exchange.site.digital.case(interaction).deleted_keys |= keys
    kept = {key: value for key, value in interaction.data.items() if key not in keys}
    exchange.centre.work.replace_data(interaction, kept)


@areas.operation(Operation.SET_DISPOSITION)
def set_disposition(exchange: Exchange, leg: Leg) -> None:
    """Any text will do, but only a code from the centre's list counts in its reports."""
    asked = exchange.read(_Disposition)
    if disposition := exchange.site.settings.dispositions.chosen_by(asked.disposition):
        exchange.centre.work.dispose(leg, disposition)
    exchange.centre.work.add_data(leg.interaction, {asked.disposition_key: asked.disposition})


@areas.operation(Operation.ADD_COMMENT)
def add_comment(exchange: Exchange, leg: Leg) -> None:
    exchange.centre.work.comment(leg.interaction, exchange.read(_Comment).comment)
    announce_to_all(exchange.site, leg, Notification.PROPERTIES)
