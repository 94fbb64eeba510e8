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

CONFIRMED_BY_REPLY = (
    *(chat_commands.StartChat, chat_commands.SendFile, chat_commands.AskForNumber),
    *(chat_commands.SetFavourite, mail_commands.StartEmail, mail_commands.SaveEmail),
    *(mail_commands.AttachFile, mail_commands.RemoveFile, task_commands.Pull),
    *(task_commands.RequestRecord, task_commands.CallCustomer),
    *(task_commands.CreateCallback, task_commands.UpdateCallback),
)
"""These are pending only until the server has answered."""


def has_taken_effect(pending: Pending, state: DeskState) -> bool:
    command = pending.command
    if isinstance(command, CONFIRMED_BY_REPLY):
        return False
    if isinstance(command, commands.InteractionCommand):
        now = state.interactions.get(command.interaction_id)
        before = pending.interactions[command.interaction_id]
        return now is None or _shows_in(now.interaction, command, before.interaction)
    if isinstance(command, commands.Dial):
        return any(
            each.interaction.direction is Direction.OUTBOUND and key not in pending.interactions
            for key, each in state.interactions.items()
        )
    return _shows_in_agent(state.agent, command)


def _shows_in(now: Interaction, command: commands.InteractionCommand, before: Interaction) -> bool:
    match command:
        case commands.SendDtmf() | chat_commands.SetTyping() | chat_commands.Say():
            return True  # the first two change nothing here, and the outbox follows the third
        case commands.SetData(key=key, value=value):
            return now.data.get(key) == value
        case commands.RemoveData(key=key):
            return key not in now.data
        case commands.Swap() | commands.AddParty() | commands.DropParty() | commands.Consult():
            return now.parties != before.parties
        case _:
            return type(command) not in now.allows  # what is done can't be done again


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
