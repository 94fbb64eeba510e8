"""What a user is permitted to do."""

from agent_tui.wire.model import Model, OpenEnum
from agent_tui_interact.api.messages import Many, Maybe, Reply


class SupervisionGrant(OpenEnum):
    SEARCH_CALLS = "search_calls"
    MANAGE_LICENSES = "manage_licenses"
    EXTERNAL_ALARM_SUPERVISION = "external_alarm_supervision"
    AGENTS_SUPERVISION = "agents_supervision"
    SERVICES_SUPERVISION = "services_supervision"
    RESET_STATS = "reset_stats"
    AGENT_SEND_MESSAGE = "agent_send_message"
    AGENT_INTERCALATION = "agent_intercalation"
    AGENT_MONITORING = "agent_monitoring"
    AGENT_CHANGE_STATE = "agent_change_state"
    ALL_AGENTS_SUPERVISION = "all_agents_supervision"
    ALL_SERVICES_SUPERVISION = "all_services_supervision"
    CALLBACK_SUPERVISION = "callback_supervision"
    SERVICE_CHANGE_STATE = "service_change_state"


class AccessGrant(OpenEnum):
    """To change, or to read, one of the server's registers."""

    ALARMS_FULL_ACCESS = "alarms_full_access"
    CLASSIFICATIONS_FULL_ACCESS = "classifications_full_access"
    SPECIAL_DATES_FULL_ACCESS = "special_dates_full_access"
    MESSAGES_FULL_ACCESS = "messages_full_access"
    PAUSES_FULL_ACCESS = "pauses_full_access"
    SERVICES_FULL_ACCESS = "services_full_access"
    SKILLS_FULL_ACCESS = "skills_full_access"
    TEAMS_FULL_ACCESS = "teams_full_access"
    CALL_ROUTING_FULL_ACCESS = "call_routing_full_access"
    ALARMS_READ_ACCESS = "alarms_read_access"
    CLASSIFICATIONS_READ_ACCESS = "classifications_read_access"
    SPECIAL_DATES_READ_ACCESS = "special_dates_read_access"
    MESSAGES_READ_ACCESS = "messages_read_access"
    PAUSES_READ_ACCESS = "pauses_read_access"
    SERVICES_READ_ACCESS = "services_read_access"
    SKILLS_READ_ACCESS = "skills_read_access"
    TEAMS_READ_ACCESS = "teams_read_access"
    CALL_ROUTING_READ_ACCESS = "call_routing_read_access"


class AgentGrant(OpenEnum):
    LOGIN = "login"
    BRANCH_TRANSFER = "branch_transfer"
    SEND_MESSAGE = "send_message"
    CALL_HISTORY = "call_history"
    CHAT_CALL = "chat_call"
    VIEW_EMAIL_ATTACHMENTS = "view_email_attachments"
    SEND_EMAIL_ATTACHMENTS = "send_email_attachments"
    VOICE_INBOUND_CONFIG = "voice_inbound_config"
    CHAT_INBOUND_CONFIG = "chat_inbound_config"
    EMAIL_INBOUND_CONFIG = "email_inbound_config"


class CallGrant(OpenEnum):
    """Inbound and outbound mean calls from and to the outside."""

    CALL_GENERATE = "call_generate"
    CALL_OUTBOUND = "call_outbound"
    CALL_RECEIVE = "call_receive"
    CALL_INBOUND = "call_inbound"
    CALL_CONSULTATION = "call_consultation"
    CALL_TRANSFER = "call_transfer"
    CALL_CONFERENCE = "call_conference"


class Grants(Model):
    supervision: Many[SupervisionGrant] = ()
    access: Many[AccessGrant] = ()
    agent: Many[AgentGrant] = ()
    calls: dict[str, Many[CallGrant]] | Many[CallGrant | dict[str, Many[str]]] = ()
    """Only for an agent who is logged in. The manual says "by medium", and shows no shape."""


class GrantsReply(Reply):
    name: str | None = None
    grants: Maybe[Grants] = None
