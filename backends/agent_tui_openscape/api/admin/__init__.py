"""The centre's configuration: users and queues, their groupings, reasons and connectors."""

from typing import Annotated, Literal

from agent_tui.wire.model import spelt
from agent_tui_openscape.api.admin.definitions import HotStandbyState
from agent_tui_openscape.api.definitions import MediaType, UserType
from agent_tui_openscape.api.message import Command, Reply, Resource, route


class User(Resource):
    agent_key: int = 0
    user_name: Annotated[str, spelt("userName", "username")] = ""
    first_name: str = ""
    last_name: str = ""
    middle_initial: str = ""
    department_key: int = 0
    acd_group_number: str = ""
    media_types: tuple[MediaType, ...] = ()
    type: UserType | None = None
    agent_id: str = ""
    multiple_contact_handling_capable: Annotated[
        bool,
        spelt(
            "multipleContactHandlingCapable",
            "multipleContactHandleCapable",
            "multipleContacthandlingCapable",
        ),
    ] = False


class Users(Reply):
    users: tuple[User, ...] = ()


class GetUsers(Command[Users]):
    """Lists the users. It works before logon."""

    ROUTE = route("GET", "/admin/users")


class QueueStep(Resource):
    step_number: int = 0
    group_key: int = 0


class Entity(Resource):
    key: int = 0
    name: str = ""
    description: str = ""


class Queue(Entity):
    media_type: MediaType = MediaType.NONE
    queue_steps: tuple[QueueStep, ...] = ()


class Queues(Reply):
    queues: tuple[Queue, ...] = ()


class GetQueues(Command[Queues]):
    """Lists the queues, each with the groups that it tries in turn."""

    ROUTE = route("GET", "/v2/admin/queues")


class GetQueuesV1(Command[Queues]):
    """The older `GetQueues`, which gives no steps."""

    ROUTE = route("GET", "/admin/queues")


class Groups(Reply):
    groups: tuple[Entity, ...] = ()


class GetGroups(Command[Groups]):
    """Lists the groups of users that queues route to."""

    ROUTE = route("GET", "/admin/groups")


class Departments(Reply):
    departments: tuple[Entity, ...] = ()


class GetDepartments(Command[Departments]):
    """Lists the departments, of which a user has at most one."""

    ROUTE = route("GET", "/admin/departments")


class Aggregate(Entity):
    media_type: MediaType = MediaType.NONE


class Aggregates(Reply):
    aggregates: tuple[Aggregate, ...] = ()


class GetAggregates(Command[Aggregates]):
    """Lists the sets of queues that are reported on as one."""

    ROUTE = route("GET", "/admin/aggregates")


class Reason(Resource):
    reason_key: int = 0
    name: str = ""
    description: str = ""


class Reasons(Reply):
    reasons: tuple[Reason, ...] = ()


class GetUnavailableReasons(Command[Reasons]):
    """Lists the reasons for the routing state UNAVAILABLE."""

    ROUTE = route("GET", "/admin/unavailablereasons")


class GetWrapUpReasons(Command[Reasons]):
    """Lists the outcomes that a contact can be given."""

    ROUTE = route("GET", "/admin/wrapupreasons")


class GetWorkReasons(Command[Reasons]):
    """Lists the reasons for the routing state WORK."""

    ROUTE = route("GET", "/admin/workreasons")


class GetPostProcessingReasons(Command[Reasons]):
    """Lists the reasons for the handling state POSTPROCESSING."""

    ROUTE = route("GET", "/admin/postprocessingreasons")


class GetCallbackRetryReasons(Command[Reasons]):
    """Lists the reasons for trying a callback again."""

    ROUTE = route("GET", "/admin/callbackretryreasons")


class GetCallbackDeleteReasons(Command[Reasons]):
    """Lists the reasons for deleting a callback."""

    ROUTE = route("GET", "/admin/callbackdeletereasons")


class GetOpenMediaDiscardReasons(Command[Reasons]):
    """Lists the reasons for discarding an OpenMedia contact."""

    ROUTE = route("GET", "/admin/openmediadiscardreasons")


class Connector(Resource):
    connector_key: int = 0
    connector_name: str = ""


class Connectors(Reply):
    connectors: tuple[Connector, ...] = ()


class GetOpenMediaConnectors(Command[Connectors]):
    """Lists the outside systems that OpenMedia contacts come from."""

    ROUTE = route("GET", "/admin/openmediaconnectors")


class HotStandbyReply(Reply):
    state: HotStandbyState = HotStandbyState.UNKNOWN


class GetHotStandbyState(Command[HotStandbyReply]):
    """Tells whether this node of a redundant centre is the active one."""

    ROUTE = route("GET", "/telephony/hotstandbystate")


class SetHotStandbyState(Command[Reply]):
    """Forces a switchover, by making the active node stand by."""

    ROUTE = route("POST", "/telephony/hotstandbystate")

    state: Literal["STANDBY"]


class StartListenForEvents(Command[Reply]):
    """Asks for the events that tell of changes to the configuration."""

    ROUTE = route("POST", "/admin/startlistenforevents")


class StopListenForEvents(Command[Reply]):
    """Ends the events of Administration."""

    ROUTE = route("POST", "/admin/stoplistenforevents")
