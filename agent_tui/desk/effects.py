"""How the desk tells that a command has taken effect."""

from agent_tui.desk.state import DeskState, Pending
from agent_tui.domain import (
    chat_commands,
    commands,
    mail_commands,
    supervisor_commands,
    task_commands,
)
from agent_tui.domain.agent import Agent, Availability, Reason
from agent_tui.domain.interaction import Direction, Interaction
from agent_tui.domain.media import Media
from agent_tui.domain.message import Sender

CONFIRMED_BY_REPLY = (
    *(chat_commands.StartChat, chat_commands.SendFile, chat_commands.AskForNumber),
    *(chat_commands.SetFavourite, mail_commands.StartEmail, mail_commands.SaveEmail),
    *(mail_commands.AttachFile, mail_commands.RemoveFile, task_commands.Pull),
    *(task_commands.RequestRecord, task_commands.CreateCallback, task_commands.UpdateCallback),
)
"""These are pending only until the server has answered."""
SHOWN_BY_EVENT = (
    *(chat_commands.StartChat, chat_commands.SendFile),
    *(mail_commands.StartEmail, task_commands.Pull),
)
"""Those of them for which an event is due all the same."""
NEVER_PENDING = (commands.SendDtmf, chat_commands.SetTyping, chat_commands.Say)
"""The first two change nothing here, and the outbox follows the third."""

_DIALS = (commands.Dial, task_commands.CallCustomer)
_REACH_SOMEONE = (
    *(*_DIALS, commands.Consult, commands.Transfer, commands.AddParty),
    *(chat_commands.SendFile, mail_commands.SendEmail, task_commands.CreateCallback),
)
_CLOSE_AN_EMAIL = (commands.HangUp, commands.Transfer, task_commands.Discard, task_commands.Park)
_STATES = (commands.GoReady, commands.GoNotReady, commands.GoWrapUp)
_IN_EVERY_SNAPSHOT = (
    *_STATES,
    commands.SetChannel,
    commands.SetDoNotDisturb,
    commands.FinishWrapUp,
)
_IN_A_SNAPSHOT_OF_A_CALL = (
    *(commands.Answer, commands.Reject, commands.HangUp),
    *(commands.Hold, commands.Retrieve),
)


def has_taken_effect(pending: Pending, state: DeskState) -> bool:
    """Whether it has stopped being pending."""
    return not isinstance(pending.command, CONFIRMED_BY_REPLY) and has_shown(pending, state)


def has_shown(pending: Pending, state: DeskState) -> bool:
    """Whether the state bears the command out, whatever became of its reply."""
    command = pending.command
    if isinstance(command, _DIALS):
        return any(each.direction is Direction.OUTBOUND for each in _new_in(state, pending))
    if isinstance(command, CONFIRMED_BY_REPLY):
        return _has_left_a_trace(pending, state)
    if isinstance(command, commands.InteractionCommand):
        now = state.interactions.get(command.interaction_id)
        before = pending.interactions[command.interaction_id]
        return now is None or _shows_in(now.interaction, command, before.interaction)
    return _shows_in_agent(state.agent, command)


def would_show(pending: Pending) -> bool:
    """Whether a snapshot without its effect proves that it was not carried out."""
    if isinstance(command := pending.command, _IN_A_SNAPSHOT_OF_A_CALL):
        return pending.interactions[command.interaction_id].interaction.media is Media.VOICE
    return isinstance(command, _IN_EVERY_SNAPSHOT)


def would_double(command: commands.Command, earlier: commands.Command) -> bool:
    """Whether it would reach someone a second time, even if it has been reworded."""
    is_alike = isinstance(command, _REACH_SOMEONE) and type(command) is type(earlier)
    return is_alike and _about(command) == _about(earlier)


def would_share_effect(command: commands.Command, earlier: commands.Command) -> bool:
    """Whether one change would bear out both, and so hide that the other was never carried out."""
    if isinstance(earlier, mail_commands.SendEmail) and _about(command) == earlier.interaction_id:
        return isinstance(command, _CLOSE_AN_EMAIL)
    return isinstance(command, _DIALS) and isinstance(earlier, _DIALS)


def overrules(command: commands.Command, earlier: commands.Command) -> bool:
    """Whether the earlier one's effect is no longer wanted, and so must not be waited for."""
    return isinstance(command, _STATES) and isinstance(earlier, _STATES)


def _about(command: commands.Command) -> str | None:
    return command.interaction_id if isinstance(command, commands.InteractionCommand) else None


def _new_in(state: DeskState, pending: Pending) -> list[Interaction]:
    before = pending.interactions
    return [each.interaction for key, each in state.interactions.items() if key not in before]


def _has_left_a_trace(pending: Pending, state: DeskState) -> bool:
    taken = {each.media for each in _new_in(state, pending) if commands.Answer not in each.allows}
    match pending.command:
        case chat_commands.StartChat():
            return bool(taken & {Media.IM, Media.CHAT})
        case mail_commands.StartEmail():
            return Media.EMAIL in taken
        case task_commands.Pull(item=item):
            return item.media in taken
        case task_commands.RequestRecord():
            return Media.OUTBOUND in taken
        case commands.InteractionCommand(key) as command if key in state.interactions:
            now, before = state.interactions[key], pending.interactions[key]
            return _has_added_a_file(now.interaction, command, before.interaction)
        case _:
            return False


def _has_added_a_file(now: Interaction, command: commands.Command, before: Interaction) -> bool:
    if isinstance(command, mail_commands.AttachFile):
        return len(now.letter_files) > len(before.letter_files)
    return isinstance(command, chat_commands.SendFile) and _files_sent(now) > _files_sent(before)


def _files_sent(chat: Interaction) -> int:
    return sum(each.sender is Sender.SELF for each in chat.messages if each.attachment)


def _shows_in(now: Interaction, command: commands.InteractionCommand, before: Interaction) -> bool:
    match command:
        case _ if isinstance(command, NEVER_PENDING):
            return True
        case commands.SetData(key=key, value=value):
            return now.data.get(key) == value
        case commands.RemoveData(key=key):
            return key not in now.data
        case commands.Swap() | commands.AddParty() | commands.DropParty() | commands.Consult():
            return _places_in(now) != _places_in(before)
        case _:
            return type(command) not in now.allows  # what is done can't be done again


def _places_in(interaction: Interaction) -> set[tuple[str, ...]]:
    """Without who is typing, which no command brings about."""
    return {(party.id, party.role, party.state) for party in interaction.parties}


def _shows_in_agent(agent: Agent, command: commands.Command) -> bool:
    match command:
        case commands.GoReady():
            return agent.state.availability is Availability.READY
        case commands.GoNotReady(reason):
            return _is_in(agent, Availability.NOT_READY, reason)
        case commands.GoWrapUp(reason):
            return _is_in(agent, Availability.WRAP_UP, reason)
        case commands.SetChannel(media, ready):
            return agent.channels.get(media) == ready
        case commands.SetDoNotDisturb(on):
            return agent.do_not_disturb == on
        case commands.SetForwarding(number):
            return agent.forward_to == number
        case supervisor_commands.StartMonitoring(watch):
            return agent.watch == watch
        case supervisor_commands.StopMonitoring():
            return agent.watch is None
        case _:
            return True


def _is_in(agent: Agent, availability: Availability, reason: Reason | None) -> bool:
    """With no reason asked for, any will do: a server may fill in its default."""
    given = agent.state.reason
    same_reason = reason is None or (given is not None and given.id == reason.id)
    return agent.state.availability is availability and same_reason
