"""Logs an agent in and out, and sets their state."""

from collections.abc import Sequence
from contextlib import suppress

from agent_tui.backend.settings import read_channels
from agent_tui.domain.agent import AgentState, Availability, Reason
from agent_tui.domain.commands import GoNotReady, GoReady
from agent_tui.domain.connection import Connection
from agent_tui.domain.errors import RefusedError, ServerError, UsageError, WrongPasswordError
from agent_tui.domain.media import Media
from agent_tui.wire.operation import Client
from agent_tui_interact.api import agent
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.lists import Lists
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.resources import AgentStatus, Device, HandleMode, MediaType, State
from agent_tui_interact.desktop import call_kinds, states
from agent_tui_interact.settings import CHANNELS, CHAT_DEVICES, EMAIL_DEVICES

COMMANDS = frozenset({GoReady, GoNotReady})
_QUANTITIES = {Media.CHAT: CHAT_DEVICES, Media.EMAIL: EMAIL_DEVICES}

# The manual gives a failed login only the first, and does not say which of its causes it was.
_LOGIN_REFUSALS = {ErrorType.COMMAND_FAILED, ErrorType.NOT_FOUND, ErrorType.INVALID_DATA}


class AgentControl:
    def __init__(self, client: Client, lists: Lists, connection: Connection) -> None:
        self._client = client
        self._lists = lists
        self._connection = connection
        self._user = connection.user
        self._password_checked = False
        self._logged_out = False
        """The server has said so, and only the agent may undo it."""
        self.channels = read_channels(connection.settings[CHANNELS.key])
        self._wanted = {
            call_kinds.MEDIA_TYPES[media]: int(connection.settings[setting.key])
            for media, setting in _QUANTITIES.items()
            if media in self.channels
        }

    def note(self, state: AgentState) -> None:
        self._logged_out = state.availability is Availability.OFFLINE

    async def sign_in(self) -> Sequence[str]:
        """Only a login checks the password, so one is sent even for an agent who is logged in."""
        if self._logged_out:
            return ()
        before = await self._status()
        if before is None or not self._password_checked:
            await self._log_in(before)
        after = await self._status()
        warnings = await self._add_devices(after) if after else []
        if after and not after.branch:
            warnings.append("Interact has no extension for you; sign in with one to take calls.")
        if before is None and after and after.state in {State.READY, State.READY_FREE}:
            try:
                await self._set_state(await pause_id(None, self._lists))
            except ServerError as error:
                warnings.append(f"Interact made you Ready, and would not pause you. {error}")
        return warnings

    async def sign_out(self) -> None:
        """Only the logout needs the password, so a changed one does not leave the agent Ready."""
        if not await self._status():
            return
        try:
            async with self._connection.password.trying() as password:
                await self._client.call(agent.Logout(agent=self._user, password=password))
        except (InteractError, WrongPasswordError):
            with suppress(ServerError):
                await self._set_state(await pause_id(None, self._lists))
            raise

    async def perform(self, command: GoReady | GoNotReady) -> None:
        match command:
            case GoReady():
                state_id = agent.OPERATING
            case GoNotReady(reason):
                state_id = await pause_id(reason, self._lists)
        if self._logged_out:
            await self._log_in(None)
        await self._set_state(state_id)

    async def _status(self) -> AgentStatus | None:
        return await status_of(self._user, self._client)

    async def _log_in(self, status: AgentStatus | None) -> None:
        async with self._connection.password.trying() as password:
            await self._log_in_with(password, status)

    async def _log_in_with(self, password: str, status: AgentStatus | None) -> None:
        """The devices are always named: left out, the last login's chats would ring unseen."""
        devices = self._wanted | _devices(status)
        login = agent.Login(
            agent=self._user,
            password=password,
            branch=self._connection.extension or (status.branch if status else None),
            chat_devices=devices.get(MediaType.CHAT, 0),
            email_devices=devices.get(MediaType.EMAIL, 0),
        )
        try:
            await self._client.call(login)
        except InteractError as error:
            if error.type not in _LOGIN_REFUSALS:
                raise
            elsewhere = ", or log out where you are logged in now" if status else ""
            raise WrongPasswordError(
                f"Interact refused the login; check the password and the extension{elsewhere}."
            ) from None
        self._password_checked = True

    async def _add_devices(self, status: AgentStatus) -> list[str]:
        """A second login may change nothing. Returns a warning for each medium that is refused."""
        missing = [each for each in self._wanted if each not in _devices(status)]
        for media_type in missing:
            device = Device(
                media_type=media_type,
                quantity=self._wanted[media_type],
                handle_mode=HandleMode.MANUAL,
            )
            with suppress(InteractError):  # the status tells, also of one that was ignored
                await self._client.call(agent.Config(agent=self._user, devices=(device,)))
        given = _devices(await self._status()) if missing else {}
        return [
            f"Interact would not sign you in to {each}; ask your administrator."
            for each in missing
            if each not in given
        ]

    async def _set_state(self, state_id: int) -> None:
        await self._client.call(agent.SetState(agent=self._user, state_id=state_id))


async def status_of(user: str, client: Client) -> AgentStatus | None:
    """None for an agent who is logged out."""
    for status in (await client.call(agent.GetStatus(agent=user))).agents:
        logged_in = status.state and states.availability(status.state) != Availability.OFFLINE
        if logged_in and status.name.casefold() == user.casefold():
            return status
    return None


async def reasons(lists: Lists) -> Sequence[Reason]:
    return [states.reason(pause) for pause in (await lists.get(agent.GetPauseTypeList())).pauses]


async def pause_id(reason: Reason | None, lists: Lists) -> int:
    """Every pause is of one of the server's types, so no reason means its first."""
    chosen = reason or next(iter(await reasons(lists)), None)
    if chosen is None:
        raise RefusedError("Interact has no pause types; ask your administrator to add one.")
    if not chosen.id.isdecimal():
        raise UsageError(f"Only Interact can set {chosen.name!r}; choose another reason.")
    return int(chosen.id)


def _devices(status: AgentStatus | None) -> dict[MediaType, int]:
    devices = status.devices if status else ()
    return {each.media_type: each.quantity for each in devices if each.quantity}
