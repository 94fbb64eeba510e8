"""How the domain reads on the screen. A colour always comes with a word or a symbol."""

from datetime import datetime

from textual.content import Content

from agent_tui.desk.numbers import format_address
from agent_tui.desk.state import LinkStatus
from agent_tui.domain.agent import AgentState, Availability
from agent_tui.domain.interaction import Interaction, InteractionState, Party, PartyRole, PartyState
from agent_tui.domain.media import Media
from agent_tui.domain.monitoring import Monitoring
from agent_tui.domain.phone import PhoneState, PhoneStatus
from agent_tui.ui.text import plain, spaced

AVAILABILITIES = {
    Availability.READY: ("\N{BLACK CIRCLE}", "Ready", "$ready"),
    Availability.NOT_READY: ("\N{WHITE CIRCLE}", "Not ready", "$caution"),
    Availability.BUSY: ("\N{BLACK DIAMOND}", "Busy", "$primary"),
    Availability.WRAP_UP: ("\N{CIRCLE WITH LEFT HALF BLACK}", "Wrap-up", "$wrap-up"),
    Availability.OFFLINE: ("\N{MULTIPLICATION SIGN}", "Signed out", "$muted"),
}
"""The symbol, the word and the colour of each."""

INTERACTION_STATES = {
    InteractionState.RINGING: ("Ringing", "$ready"),
    InteractionState.DIALING: ("Calling", "$primary"),
    InteractionState.ACTIVE: ("Talking", "$ready"),
    InteractionState.HELD: ("On hold", "$caution"),
    InteractionState.WRAP_UP: ("Wrap-up", "$wrap-up"),
}

WRITTEN_STATES = {
    InteractionState.RINGING: "Offered",
    InteractionState.DIALING: "Inviting",
    InteractionState.ACTIVE: "Open",
}

PARTY_STATES = {
    PartyState.RINGING: ("ringing", "$primary"),
    PartyState.TALKING: ("talking", "$ready"),
    PartyState.HELD: ("on hold", "$caution"),
    PartyState.LEFT: ("left", "$muted"),
}

LINKS = {
    LinkStatus.CONNECTING: ("\N{WHITE CIRCLE} connecting", "$caution"),
    LinkStatus.LIVE: ("\N{BLACK CIRCLE} live", "$ready"),
    LinkStatus.RECONNECTING: ("\N{WHITE CIRCLE} reconnecting", "bold $caution"),
    LinkStatus.WAITING: ("\N{WHITE CIRCLE} waiting", "$primary"),
    LinkStatus.LOCKED: ("\N{MULTIPLICATION SIGN} password needed", "bold $danger"),
    LinkStatus.LOST: ("\N{MULTIPLICATION SIGN} disconnected", "bold $danger"),
}
SILENT_LINK = ("\N{WHITE CIRCLE} no events", "bold $caution")

PHONES = {
    PhoneStatus.STARTING: ("\N{WHITE CIRCLE} starting", "$primary"),
    PhoneStatus.REGISTERED: ("\N{BLACK CIRCLE} registered", "$ready"),
    PhoneStatus.DIRECT: ("\N{BLACK CIRCLE} direct", "$ready"),
    PhoneStatus.UNREGISTERED: ("\N{MULTIPLICATION SIGN} unregistered", "bold $danger"),
    PhoneStatus.DOWN: ("\N{MULTIPLICATION SIGN} down", "bold $danger"),
    PhoneStatus.MISSING: ("\N{MULTIPLICATION SIGN} not installed", "bold $danger"),
}

MONITORING = {
    Monitoring.LISTEN: "listening",
    Monitoring.COACH: "coaching",
    Monitoring.BARGE: "barging in",
}
WHO_HEARS = {
    Monitoring.LISTEN: "Nobody hears or reads you.",
    Monitoring.COACH: "The agent hears or reads you, and the customer does not.",
    Monitoring.BARGE: "The agent and the customer both hear or read you.",
}
ROLES = {PartyRole.CUSTOMER: "Customer", PartyRole.CONSULT: "Consult", PartyRole.GUEST: "Guest"}
MEDIA = {each: each.title() for each in Media} | {
    Media.VOICE: "Call",
    Media.SMS: "SMS",
    Media.IM: "IM",
    Media.OPEN_MEDIA: "Open media",
    Media.OUTBOUND: "Record",
}


def state_label(state: AgentState) -> Content:
    symbol, word, colour = AVAILABILITIES[state.availability]
    reason = f": {state.reason.name}" if state.reason and state.reason.name != word else ""
    return plain(f"{symbol} {word}{reason}", colour)


def state_of(interaction: Interaction) -> tuple[str, str]:
    """A word and its colour. Only a call rings and talks."""
    word, colour = INTERACTION_STATES[interaction.state]
    if interaction.media is not Media.VOICE:
        word = WRITTEN_STATES.get(interaction.state, word)
    return word, colour


def time_of_day(moment: datetime | None, now: datetime) -> str:
    """With the date, unless it is today's."""
    if moment is None:
        return ""
    local = moment.astimezone()
    return f"{local:%H:%M}" if local.date() == now.astimezone().date() else f"{local:%d %b %H:%M}"


def name_of(party: Party | None) -> str:
    return (party and (party.name or format_address(party.address))) or "Unknown"


def name_and_number(party: Party | None, style: str = "") -> Content:
    number = format_address(party.address) if party and party.name != party.address else ""
    shown = name_of(party)
    return spaced(plain(shown, style), plain(number, "$muted") if number != shown else None)


def phone_trouble(phone: PhoneState | None) -> str:
    """Why the desk's own phone can't ring, if it has one that can't."""
    if phone is None or phone.status.can_ring:
        return ""
    return phone.problem or "The phone is still starting."
