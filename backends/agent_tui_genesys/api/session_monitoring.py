"""What a supervisor can do with chats and with SMS sessions (Supervisor Monitoring)."""

from pydantic import model_validator

from agent_tui.wire.model import OpenEnum
from agent_tui_genesys.api.interactions import OnInteraction
from agent_tui_genesys.api.me import User
from agent_tui_genesys.api.message import Action, Read, Reply
from agent_tui_genesys.api.sessions import Session, SupervisorMode


class Span(OpenEnum):
    NEXT_CHAT = "NextChat"
    ALL_CHATS = "AllChats"


class OnAgent(Action[Reply]):
    user_id: str


class Subscription(OnAgent):
    """No event confirms it, and it leaves out the sessions that the agent already has."""

    supervisor_monitoring_mode: Span | None = None
    nickname: str | None = None


class Monitor(Subscription):
    """Joins the sessions that an agent accepts from now on, seen only by other supervisors."""


class Coach(Subscription):
    """Joins the sessions that an agent accepts from now on, unseen by the customer."""


class BargeIn(Subscription):
    """Joins the sessions that an agent accepts from now on, in everyone's sight."""


class CancelSupervisorMonitoring(OnAgent):
    """Joins no more of an agent's sessions. Those that were joined go on until `Leave`."""


class Intrude(OnAgent):
    """Asks to join a session that a monitored agent already has. It comes as an offer."""

    id: str
    supervisor_visibility_mode: SupervisorMode | None = None


class SwitchToMonitor(OnInteraction):
    """Hides the supervisor from the agent and the customer."""


class SwitchToCoach(OnInteraction):
    """Shows the supervisor to the agent alone."""


class SwitchToBargeIn(OnInteraction):
    """Shows the supervisor to everyone."""


class UserWithSessions(User):
    chats: tuple[Session, ...] = ()
    smssessions: tuple[Session, ...] = ()


class AgentInteractions(Reply):
    user: UserWithSessions = UserWithSessions()

    @model_validator(mode="before")
    @classmethod
    def _user_may_be_bare(cls, reply: object) -> object:
        """The sample for SMS has the user's fields beside `statusCode`."""
        if not isinstance(reply, dict) or "user" in reply:
            return reply
        status = {key: reply[key] for key in reply if key.startswith("status")}
        return status | {"user": {key: reply[key] for key in reply if key not in status}}

    @property
    def sessions(self) -> tuple[Session, ...]:
        return self.user.chats + self.user.smssessions


class GetAgentInteractions(Read[AgentInteractions]):
    """Gives an agent with the sessions that they have open."""

    user_id: str
