from typing import NamedTuple

import pytest

from agent_tui.domain.agent import Availability
from agent_tui.domain.errors import SessionExpiredError
from agent_tui_openscape.api import admin, main, telephony
from agent_tui_openscape.api.admin import events, events_v1
from agent_tui_openscape.api.admin.definitions import EventAction, HotStandbyState, Table
from agent_tui_openscape.api.definitions import MediaType, UserType
from tests.administrator import Administrator
from tests.backends.openscape.api.conftest import Application


class Kind(NamedTuple):
    path: str
    query: type
    event: type
    new: dict | None = None
    """What a record needs to be of this kind."""
    suffix: str = ""
    """What follows the name, in a record that goes with another."""


KINDS = {
    Table.USER: Kind("users", admin.GetUsers, events.OnUserUpdateEvent),
    Table.QUEUE: Kind("queues", admin.GetQueues, events.OnQueueUpdateEvent),
    Table.GROUP: Kind("queues", admin.GetGroups, events.OnGroupUpdateEvent, suffix=" agents"),
    Table.DEPARTMENT: Kind("teams", admin.GetDepartments, events.OnDepartmentUpdateEvent),
    Table.AGGREGATE: Kind("aggregates", admin.GetAggregates, events.OnAggregateUpdateEvent),
    Table.POSTPROCESSINGREASON: Kind(
        "post-processing-reasons",
        admin.GetPostProcessingReasons,
        events.OnPostProcessingReasonUpdateEvent,
    ),
    Table.UNAVAILABLEREASON: Kind(
        "reasons", admin.GetUnavailableReasons, events.OnUnavailableReasonUpdateEvent
    ),
    Table.WORKREASON: Kind(
        "reasons", admin.GetWorkReasons, events.OnUnavailableReasonUpdateEvent, {"state": "wrap_up"}
    ),
    Table.WRAPUPREASON: Kind(
        "dispositions", admin.GetWrapUpReasons, events.OnWrapUpReasonUpdateEvent
    ),
    Table.CALLBACK_RETRYREASON: Kind(
        "retry-reasons", admin.GetCallbackRetryReasons, events.OnCallbackReasonUpdateEvent
    ),
    Table.CALLBACK_DELETEREASON: Kind(
        "delete-reasons", admin.GetCallbackDeleteReasons, events.OnCallbackReasonUpdateEvent
    ),
    Table.OPENMEDIA_DISCARDREASON: Kind(
        "discard-reasons",
        admin.GetOpenMediaDiscardReasons,
        events.OnOpenMediaDiscardReasonUpdateEvent,
    ),
}


def key_and_name(record):
    match record:
        case admin.User():
            return record.agent_key, record.user_name
        case admin.Reason():
            return record.reason_key, record.name
    return record.key, record.name


async def names_by_key(app, kind):
    (records,) = (value for _, value in await app.call(kind.query()) if isinstance(value, tuple))
    return dict(map(key_and_name, records))


async def next_about(app, table, declaration):
    """One change may touch several tables."""
    while (event := await app.next_event(declaration)).table is not table:
        pass
    return event.content


@pytest.fixture
def administrator(site):
    return Administrator(site)


@pytest.fixture
async def old(site, new_session):
    """An application that asks for the older events, and what it registered with."""
    session, values = new_session(), site.values()
    await session.webhook.open()
    registration = {
        "webhook_url": session.webhook.url,
        "application": main.Application(name=values["app_name"], token=values["app_token"]),
    }
    await session.client.call(main.RegisterApplication(webhook_api_version="V1", **registration))
    await session.client.call(main.Logon(agent_key=1, password=values["password"]))
    await session.client.call(telephony.StartListenForEvents(resource="5001"))
    return Application(site, session), registration


async def test_each_record_is_listed_and_told_of_from_update_to_delete(app, administrator):
    await app.call(admin.StartListenForEvents())
    for table, kind in KINDS.items():
        await administrator.put(f"{kind.path}/Night", **kind.new or {})
        added = await next_about(app, table, kind.event)
        key, name = key_and_name(added.entity)
        assert (added.event_action, name) == (EventAction.ADD, f"Night{kind.suffix}"), table

        await administrator.put(f"{kind.path}/Night", name="Dawn")
        changed = await next_about(app, table, kind.event)
        assert changed.event_action is EventAction.UPDATE, table
        listed = (await names_by_key(app, kind))[key]
        assert key_and_name(changed.entity) == (key, listed) == (key, f"Dawn{kind.suffix}"), table

        await administrator.delete(f"{kind.path}/Dawn")
        assert (await next_about(app, table, events.OnDeleteEvent)).key_list == (key,), table
        assert key not in await names_by_key(app, kind), table
        await app.pass_over_events()


async def test_v1_update_and_delete_events_hold_the_record_or_the_keys_alone(old, administrator):
    app, _ = old
    await app.call(admin.StartListenForEvents())
    for table, kind in KINDS.items():
        if table is Table.OPENMEDIA_DISCARDREASON:  # which came after V1
            continue
        await administrator.put(f"{kind.path}/Night", **kind.new or {})
        older = getattr(events_v1, f"{kind.event.__name__}V1")
        key, name = key_and_name(await next_about(app, table, older))
        assert name == (await names_by_key(app, kind))[key] == f"Night{kind.suffix}", table

        await administrator.delete(f"{kind.path}/Night")
        assert await next_about(app, table, events_v1.OnDeleteEventV1) == (key,), table
        await app.pass_over_events()


async def test_a_user_update_holds_the_whole_user(app, administrator):
    await app.call(admin.StartListenForEvents())
    await administrator.put("users/agent", last_name="Reis", supervisor=True)
    user = (await app.next(events.OnUserUpdateEvent)).entity
    assert (user.first_name, user.last_name, user.type) == ("Ana", "Reis", UserType.SUPERVISOR)
    assert MediaType.VOICE in user.media_types
    assert user in (await app.call(admin.GetUsers())).users


async def test_admin_events_come_only_between_start_and_stop_listening(app, administrator):
    await administrator.put("dispositions/Before")
    await app.call(admin.StartListenForEvents())
    await administrator.put("dispositions/During")
    await app.call(admin.StopListenForEvents())
    await administrator.put("dispositions/After")
    await app.call(admin.StartListenForEvents())
    await administrator.put("dispositions/Again")
    heard = [(await app.next(events.OnWrapUpReasonUpdateEvent)).entity.name for _ in range(2)]
    assert heard == ["During", "Again"]


async def test_the_older_queues_are_the_same_but_for_their_steps(app):
    queues = (await app.call(admin.GetQueues())).queues
    assert [queue.name for queue in queues[:3]] == ["Billing", "Sales", "Support"]
    groups = {group.key for group in (await app.call(admin.GetGroups())).groups}
    assert all(queue.queue_steps[0].group_key in groups for queue in queues)
    older = (await app.call(admin.GetQueuesV1())).queues
    assert [dict(each) for each in older] == [dict(each) | {"queue_steps": ()} for each in queues]


async def test_the_open_media_connectors_are_listed(app):
    (connector,) = (await app.call(admin.GetOpenMediaConnectors())).connectors
    assert connector.connector_key > 0
    assert connector.connector_name


async def test_setting_hot_standby_switches_over_to_the_other_node(site, app):
    assert (await app.call(admin.GetHotStandbyState())).state is HotStandbyState.ACTIVE
    await app.call(admin.SetHotStandbyState(state="STANDBY"))
    assert (await app.call(admin.GetHotStandbyState())).state is HotStandbyState.STANDBY
    assert site.agent.presence is Availability.OFFLINE
    site.clock.advance(60)
    assert (await app.call(admin.GetHotStandbyState())).state is HotStandbyState.ACTIVE


async def test_the_admin_server_is_disconnected_and_connected_by_a_failure(site, app):
    await app.call(admin.StartListenForEvents())
    site.server.fault("administration-failure", seconds=0)
    assert (await app.next(events.OnServerDisconnectedEvent)).server_name
    assert (await app.next(events.OnServerConnectedEvent)).server_name


async def test_the_v1_unregister_ends_the_application_and_its_logons(site, old):
    app, registration = old
    await app.call(telephony.Logon(agent_key=1, extension="5001"))
    assert (await app.call(main.UnregisterApplicationV1(**registration))).session_token == ""
    assert site.agent.presence is Availability.OFFLINE
    assert not app.session.client.is_registered
    with pytest.raises(SessionExpiredError):
        await app.call(main.KeepAlive())
