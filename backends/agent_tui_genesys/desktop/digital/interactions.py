"""A digital case as the desk sees it: its parties, its content, and what can be done with it."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from agent_tui.domain import chat_commands, commands, mail_commands, task_commands
from agent_tui.domain.commands import Command, CommandSet
from agent_tui.domain.interaction import (
    Direction,
    Interaction,
    InteractionState,
    Party,
    PartyRole,
    PartyState,
    WrapUp,
)
from agent_tui.domain.media import Form, Media
from agent_tui.domain.message import Message, Sender
from agent_tui.domain.monitoring import Monitoring
from agent_tui.wire.mime import decode_words
from agent_tui_genesys.api.email import Email
from agent_tui_genesys.api.im import IMSession
from agent_tui_genesys.api.multimedia import Item, ItemState, Post
from agent_tui_genesys.api.sessions import Participant, ParticipantType, Session, Visibility
from agent_tui_genesys.desktop.case import id_in
from agent_tui_genesys.desktop.digital.cases import Case
from agent_tui_genesys.desktop.digital.emails import correspondent_in, email_of, letter_of
from agent_tui_genesys.desktop.digital.media import MEDIA
from agent_tui_genesys.desktop.digital.transcript import attachment_of, key_of, moment_in
from agent_tui_genesys.desktop.directory import Directory
from agent_tui_genesys.desktop.interactions import EVERY_QUEUE, as_text
from agent_tui_genesys.desktop.monitoring.modes import allowed_in_session
from agent_tui_genesys.desktop.monitoring.session_modes import MODE_SEEN_BY
from agent_tui_genesys.desktop.seat import Seat

_ADDRESS_KEYS = ("FromAddress", "EmailAddress", "PhoneNumber")
_NAME_KEYS = ("FromPersonal", "_facebookActorName", "_twitterUserName")
_SERVERS_OWN = re.compile(r"_|CBR-|Peg|R[A-Z]|Header_|ChatServer|Classify_|Screen_|IW_|LCA_")
"""How the keys begin that the servers attach for themselves, by the dozen."""
_STATES: Mapping[ItemState | None, InteractionState] = {
    ItemState.INVITED: InteractionState.RINGING,
    ItemState.INITIATING: InteractionState.DIALING,
    ItemState.LEFT_CHAT: InteractionState.WRAP_UP,
}
_IN_THE_CUSTOMERS_SIGHT = (
    *(chat_commands.SendMessage, chat_commands.SendUrl, chat_commands.SendFile),
    *(commands.Transfer, commands.AddParty, commands.Consult),
)


@dataclass(frozen=True)
class Interactions:
    seat: Seat
    directory: Directory
    name_key: str
    strict_queues: frozenset[str]

    def describe(self, case: Case) -> Interaction:
        item, draft, state = case.item, case.draft, _state_of(case)
        data = as_text(item.user_data)
        customer = self._customer(case, data)
        colleagues = list(self._colleagues(case))
        queue = item.interaction_queue
        is_strict = bool(self.strict_queues & {queue.casefold(), EVERY_QUEUE})
        wrap_up = WrapUp(disposition_required=is_strict)
        is_inbound_email = isinstance(item, Email) and item is not draft
        return Interaction(
            id=case.id,
            media=case.media,
            direction=Direction.OUTBOUND if case.is_own else Direction.INBOUND,
            state=state,
            parties=(customer, *colleagues),
            allows=self._allows(case, state),
            queue=queue,
            data=dict(sorted(data.items(), key=lambda pair: bool(_SERVERS_OWN.match(pair[0])))),
            wrap_up=wrap_up if state is InteractionState.WRAP_UP else None,
            subject=subject_of(item),
            messages=case.transcript.messages or (*_post_in(case, customer), *case.written),
            email=email_of(item) if isinstance(item, Email) and is_inbound_email else None,
            saved_letter=letter_of(draft) if isinstance(draft, Email) else None,
            letter_files=tuple(map(attachment_of, draft.attachments if draft else ())),
            monitoring=case.monitoring,
            supervised=self._supervised(case),
        )

    def is_self(self, participant: Participant) -> bool:
        """Older servers give a participant no link to their user."""
        if user_id := user_id_of(participant):
            return user_id == self.seat.user.id
        is_agent = participant.type is ParticipantType.AGENT
        return is_agent and participant.nickname == self.seat.nickname

    def is_unseen(self, case: Case) -> bool:
        """Whether the agent is being consulted, out of the customer's sight."""
        can = set(case.item.capabilities)
        own = (each.visibility for each in case.participants if self.is_self(each))
        return Visibility.AGENTS in own or ("SendToAgents" in can and "SendMessage" not in can)

    def _customer(self, case: Case, data: Mapping[str, str]) -> Party:
        item, participant = case.item, case.customer or case.transcript.customer
        address = next(filter(None, map(data.get, _ADDRESS_KEYS)), "")
        name = customer_named_in(item, self.name_key)
        if isinstance(item, Email):
            mailbox = correspondent_in(item)
            address, name = mailbox.address or address, name or mailbox.name
        elif isinstance(item, Post):
            address = item.sender or address
        elif isinstance(item, IMSession):
            address = number_in(item)
            name = self.directory.name_at(address)
        is_over = case.has_customer_left or _state_of(case) is InteractionState.WRAP_UP
        has_left = isinstance(item, Session) and is_over
        is_typing = participant is not None and case.transcript.is_typing(participant)
        return Party(
            id="customer",
            role=PartyRole.CUSTOMER,
            state=PartyState.LEFT if has_left else PartyState.TALKING,
            address=address,
            name=name or (participant.nickname if participant else ""),
            typing=is_typing and not has_left,
        )

    def _colleagues(self, case: Case) -> Iterator[Party]:
        if _state_of(case) is InteractionState.WRAP_UP:
            return
        for each in self._other_agents(case):
            if self._is_supervising(case, each):
                continue
            yield Party(
                id=key_of(each),
                role=PartyRole.GUEST if each.visibility is Visibility.ALL else PartyRole.CONSULT,
                state=PartyState.TALKING,
                address=each.nickname,
                name=each.nickname,
                typing=case.transcript.is_typing(each),
            )
        if case.invited:
            yield case.invited

    def _other_agents(self, case: Case) -> list[Participant]:
        agents = (each for each in case.participants if each.type is ParticipantType.AGENT)
        return list({key_of(each): each for each in agents if not self.is_self(each)}.values())

    def _is_supervising(self, case: Case, other: Participant) -> bool:
        """The server lists a coach as it does a consulted agent, so the role has to tell.

        A supervisor who was invited, or who had the session first, is there as an agent.
        """
        if other.visibility is Visibility.SUPERVISORS:
            return True
        own = next(filter(self.is_self, case.participants), None)
        if own is None or case.monitoring or key_of(other) in case.guests:
            return False
        was_first = other.visibility is Visibility.ALL and case.transcript.came_before(other, own)
        return user_id_of(other) in self.directory.supervisor_ids and not was_first

    def _supervised(self, case: Case) -> Monitoring | None:
        """With several supervisors, the mode of the one who is most heard."""
        if case.monitoring or _state_of(case) is InteractionState.WRAP_UP:
            return None
        supervisors = (e for e in self._other_agents(case) if self._is_supervising(case, e))
        modes = {MODE_SEEN_BY.get(each.visibility) for each in supervisors}
        return next((mode for mode in reversed(Monitoring) if mode in modes), None)

    def _allows(self, case: Case, state: InteractionState) -> CommandSet:
        if case.monitoring and state is InteractionState.ACTIVE:
            return allowed_in_session(case.monitoring)
        return MEDIA[case.media].commands.intersection(self._allowed(case, state))

    def _allowed(self, case: Case, state: InteractionState) -> Iterator[type[Command]]:
        """By its state: in the manual's samples, `capabilities` lack much that works."""
        if state is InteractionState.RINGING:
            yield from (commands.Answer, commands.Reject)
            return
        yield from (commands.SetData, commands.RemoveData)
        if state is InteractionState.WRAP_UP:
            yield commands.FinishWrapUp
        elif case.media is Media.IM:
            yield commands.HangUp
            if case.item.state is ItemState.TALKING:
                yield chat_commands.SendMessage
        elif case.media.form is Form.CHAT:
            yield from self._allowed_in_session(case)
        else:
            yield (
                task_commands.Discard
                if case.item is case.draft and case.media is Media.EMAIL
                else commands.HangUp
            )
            yield from (commands.Transfer, task_commands.Park, chat_commands.SendMessage)
            yield from (mail_commands.SaveEmail, mail_commands.SendEmail, mail_commands.AttachFile)
            if case.draft and case.draft.attachments:
                yield mail_commands.RemoveFile

    def _allowed_in_session(self, case: Case) -> Iterator[type[Command]]:
        yield from (commands.HangUp, chat_commands.SetTyping)
        company = self._other_agents(case)
        if company:
            yield chat_commands.SendPrivateMessage
        if not self.is_unseen(case):
            yield from _IN_THE_CUSTOMERS_SIGHT
            if not all(self._is_supervising(case, each) for each in company):
                yield commands.DropParty
        if case.invited and case.invited.role is PartyRole.CONSULT:
            yield commands.CancelConsult


def user_id_of(participant: Participant) -> str:
    return id_in(participant.path or participant.uri)


def number_in(session: IMSession) -> str:
    return next((each.phone_number for each in session.participants), "")


def subject_of(item: Item) -> str:
    return decode_words(item.subject or str(item.user_data.get("Subject") or ""))


def customer_named_in(item: Item, name_key: str) -> str:
    def text(key: str) -> str:
        return str(item.user_data.get(key) or "")

    names = (
        text(name_key),
        f"{text('FirstName')} {text('LastName')}".strip(),
        *map(text, _NAME_KEYS),
    )
    return decode_words(next(filter(None, names), ""))


def _state_of(case: Case) -> InteractionState:
    if state := _STATES.get(case.item.state):
        return state
    is_over = (case.is_done or case.has_customer_left) and not case.monitoring
    return InteractionState.WRAP_UP if is_over else InteractionState.ACTIVE


def _post_in(case: Case, customer: Party) -> Iterator[Message]:
    post = case.item
    if isinstance(post, Post) and post is not case.draft:
        yield Message(
            id="post",
            sender=Sender.CUSTOMER,
            name=customer.name or customer.address,
            text=post.message,
            sent_at=moment_in(post.received_date),
        )
