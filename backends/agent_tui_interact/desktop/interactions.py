"""A case as the desk sees it: its parties, its state and what it allows."""

from collections.abc import Iterator
from dataclasses import replace

from agent_tui.domain import chat_commands, commands, mail_commands, task_commands
from agent_tui.domain.commands import Command
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    Recording,
)
from agent_tui.domain.media import Media
from agent_tui_interact.api.resources import Permission
from agent_tui_interact.desktop import associated_data
from agent_tui_interact.desktop.case import Case, Line
from agent_tui_interact.desktop.directory import Roster


def interaction_of(
    case: Case, roster: Roster, name_key: str, offered: commands.CommandSet
) -> Interaction:
    """`offered` holds all that the case's medium can allow."""
    data = case.chat.form | case.contact | associated_data.read(case.data)
    sender_name = case.email.sender.name if case.email else ""
    chat_name = case.customer if case.media is Media.CHAT else ""
    name = data.get(name_key) or sender_name or chat_name
    state = state_of(case)
    wrap_up = case.wrap_up if state is InteractionState.WRAP_UP else None
    room = associated_data.notes_room(case.data)
    return Interaction(
        id=case.id,
        server_id=case.main.call_id,
        media=case.media,
        direction=case.direction,
        state=state,
        parties=tuple(_parties(case, roster, name)),
        allows=offered.intersection(_allows(case, roster)),
        queue=case.service,
        data=data,
        started_at=case.started_at,
        recording=case.recording,
        wrap_up=replace(wrap_up, notes_room=room) if wrap_up else None,
        subject=case.email.subject if case.email else "",
        messages=case.chat.transcript.messages,
        email=case.email,
        letter_files=case.letter_files,
        video_url=case.chat.video.url if case.chat.video and case.main.is_connected else "",
    )


def address_of(case: Case, roster: Roster, party_id: str) -> str | None:
    """How the server names a party of the main call, if they are still in it."""
    for address in case.main.others:
        is_customer = roster.is_same(address, case.customer)
        if party_id == (_customer_id(case) if is_customer else address):
            return address
    return None


def state_of(case: Case) -> InteractionState:
    states = {line.state for line in case.lines} - {PartyState.LEFT}
    if not states:
        return InteractionState.WRAP_UP
    if case.main.state is PartyState.RINGING:
        return InteractionState.RINGING if case.is_offered else InteractionState.DIALING
    return InteractionState.HELD if states == {PartyState.HELD} else InteractionState.ACTIVE


def _customer_id(case: Case) -> str:
    return f"customer:{case.customer}"


def _parties(case: Case, roster: Roster, given_name: str) -> Iterator[Party]:
    main, customer = case.main, case.customer
    guests = [address for address in main.others if not roster.is_same(address, customer)]
    has_left = bool(guests) and len(guests) == len(main.others)
    # A colleague's consult carries their customer's data, name and all.
    own_name = "" if case.is_with_consulter else given_name
    login = "" if case.is_with_outsider else roster.name_of(customer)
    yield Party(
        id=_customer_id(case),
        role=PartyRole.CUSTOMER,
        state=PartyState.LEFT if has_left else main.state,
        address=customer,
        name=login or own_name,
        typing=_is_typing(case, main),
    )
    if main.state is not PartyState.LEFT:
        for address in guests:
            yield _party(case, address, PartyRole.GUEST, main, roster)
    if consult := case.consult:
        for address in consult.others or ("",):
            yield _party(case, address, PartyRole.CONSULT, consult, roster)


def _party(case: Case, address: str, role: PartyRole, line: Line, roster: Roster) -> Party:
    name, typing = roster.name_of(address), _is_typing(case, line)
    return Party(id=address, role=role, state=line.state, address=address, name=name, typing=typing)


def _is_typing(case: Case, line: Line) -> bool:
    return line.is_connected and line.call_id in case.chat.typing_on


def _allows(case: Case, roster: Roster) -> Iterator[type[Command]]:
    main, consult = case.main, case.consult
    if main.is_connected or case.wrap_up:
        yield from (commands.SetData, commands.RemoveData)
    if main.is_connected:
        is_recording = case.recording is Recording.ON
        yield commands.StopRecording if is_recording else commands.StartRecording
    if case.media is Media.CHAT:
        yield from _allows_in_chat(case)
    if case.media is Media.EMAIL and main.is_connected:
        yield from _allows_in_email(case)

    if consult and main.is_connected:
        yield from _allows_in_consult(case, consult, roster)
    elif consult:
        yield from (commands.HangUp, commands.CancelConsult)
        yield from _hold_or_retrieve(consult)
    elif main.is_connected:
        yield from _allows_in_call(case, roster)
    elif main.state is PartyState.LEFT:
        yield commands.FinishWrapUp
    elif not case.is_offered:
        yield commands.HangUp
    elif case.must_accept:
        yield commands.Answer


def _allows_in_chat(case: Case) -> Iterator[type[Command]]:
    for line in case.lines:
        if line.is_connected and case.is_private(line.call_id):
            yield from (chat_commands.SendPrivateMessage, chat_commands.SetTyping)
        elif line.is_connected:
            yield from (chat_commands.SendMessage, chat_commands.SetTyping, chat_commands.SendFile)
            if case.is_with_outsider:  # the video commands can't say which of two agents asks
                yield chat_commands.StopVideo if case.chat.video else chat_commands.StartVideo


def _allows_in_email(case: Case) -> Iterator[type[Command]]:
    yield from (mail_commands.SendEmail, mail_commands.AttachFile)
    if case.letter_files:
        yield mail_commands.RemoveFile
    if not case.consult:
        yield task_commands.Park if case.direction is Direction.INBOUND else task_commands.Discard


def _allows_in_call(case: Case, roster: Roster) -> Iterator[type[Command]]:
    yield commands.HangUp
    yield from _hold_or_retrieve(case.main)
    if Permission.CONSULT in case.permissions:
        yield commands.Consult
    if len(case.main.others) > 1:
        if _is_in_charge(case, roster):
            yield commands.DropParty
    elif Permission.TRANSFER in case.permissions:
        yield commands.Transfer


def _allows_in_consult(case: Case, consult: Line, roster: Roster) -> Iterator[type[Command]]:
    yield commands.CancelConsult
    states = {case.main.state, consult.state}
    if states == {PartyState.TALKING, PartyState.HELD}:
        yield commands.Swap
    if states == {PartyState.HELD}:
        yield commands.Retrieve
    one_to_one = len(case.main.others) < 2 and len(consult.others) == 1
    if one_to_one and Permission.TRANSFER in case.permissions:
        yield commands.CompleteTransfer
    may_add = Permission.CONFERENCE in case.permissions
    if consult.is_connected and may_add and _is_in_charge(case, roster):
        yield commands.CompleteConference


def _is_in_charge(case: Case, roster: Roster) -> bool:
    """Only its owner can add to a conference, or drop from it."""
    owner = case.owner
    return len(case.main.others) < 2 or owner is None or roster.is_user(owner)


def _hold_or_retrieve(line: Line) -> Iterator[type[Command]]:
    if line.is_connected:
        yield commands.Retrieve if line.state is PartyState.HELD else commands.Hold
