import pytest

from agent_tui_contract.waiting import until
from tests.backends.interact.mock.application import LUNCH, call_in, kinds, only, pick


@pytest.mark.parametrize("method", ["GET", "POST"])
async def test_the_server_picks_a_channel_that_nobody_has_named(app, method):
    await app.subscribe(channel_id=1)
    await app.open_channel(method)
    assert app.channel_id == 2


async def test_a_channel_can_be_named_in_the_body(app):
    await app.open_channel(body={"channel_id": 77})
    assert app.channel_id == 77


@pytest.mark.parametrize("channel_id", [0, 1, 10_000])
async def test_a_channel_that_is_open_or_out_of_range_is_forbidden(desk, channel_id):
    async with desk.request("POST", "agent/monitor/open_channel", channel_id=channel_id) as reply:
        assert reply.status == 403


@pytest.mark.parametrize("options", [{"heartbeat": 0.01}])
async def test_an_idle_channel_has_a_heartbeat(app):
    await app.open_channel()
    assert set(await until(lambda: app.stream.packets)) == {"data: {}\n\n"}


async def test_a_heartbeat_is_due_by_the_simulators_clock_too(app, clock):
    await app.open_channel()
    clock.advance(15)
    assert await until(lambda: app.stream.packets) == ["data: {}\n\n"]


async def test_closing_a_channel_ends_its_stream(desk):
    channel = {"channel_id": desk.channel_id}
    reply = await desk.post("monitor/close_channel", channel)
    assert reply == {"command": "close_channel", "status": "ok", **channel}
    assert await desk.stream.ended() == [("on_close_channel", channel)]
    assert (await desk.post("monitor/close_channel", channel))["error_type"] == "not_found"


@pytest.mark.parametrize("command", ["unsubscribe", "close_channel"])
@pytest.mark.parametrize(("body", "error"), [(None, "empty_data"), ({"x": 1}, "missing_data")])
async def test_what_is_to_be_ended_must_be_named(app, command, body, error):
    assert (await app.post(f"monitor/{command}", body))["error_type"] == error


async def test_a_channel_that_never_had_a_subscription_closes_after_a_minute(app, clock):
    await app.open_channel()
    clock.advance(60)
    assert kinds(await app.stream.ended()) == ["on_close_channel"]


async def test_a_subscription_within_the_minute_keeps_the_channel(app, clock):
    await app.open_channel()
    clock.advance(59)
    await app.subscribe()
    clock.advance(600)
    assert kinds(await app.heard()) == ["on_agent_status"]


async def test_a_subscription_warns_then_expires_and_its_channel_follows(desk, clock):
    named = {"id": desk.subscription_id, "channel_id": desk.channel_id}
    clock.advance(3299)
    assert await desk.heard() == []
    clock.advance(1)
    assert await desk.heard() == [("on_subscription_expire_warning", named)]
    clock.advance(300)
    assert await desk.refusal("set_state", state_id=LUNCH) == "no_license"
    assert (await desk.subscribe(id=named["id"]))["error_type"] == "not_found"
    clock.advance(60)
    assert await desk.stream.ended() == [
        ("on_subscription_expire", named),
        ("on_close_channel", {"channel_id": desk.channel_id}),
    ]


async def test_a_renewal_keeps_the_id_and_restarts_the_time(desk, clock):
    first = desk.subscription_id
    clock.advance(3000)
    assert (await desk.subscribe(id=first, media_types="voice"))["id"] == first
    clock.advance(1000)
    assert kinds(await desk.heard()) == ["on_agent_status"]
    assert (await desk.get("monitor/get_subscriptions"))["subscriptions"] == [
        {
            "id": first,
            "agents": ["agent"],
            "media_types": ["voice"],
            "expires": 2600,
            "channel_id": desk.channel_id,
        }
    ]


async def test_a_renewal_that_leaves_out_agent_control_loses_it(desk):
    terms = {"id": desk.subscription_id, "expires": 60, "channel_id": desk.channel_id}
    await desk.post("monitor/subscribe", {"subscription": terms})
    assert await desk.refusal("set_state", state_id=LUNCH) == "no_license"


async def test_control_of_one_agent_is_not_control_of_another(desk):
    assert await desk.refusal("login", agent="supervisor", password="demo") == "no_license"


async def test_subscriptions_are_found_by_id_or_channel_until_cancelled(desk, other_desk):
    for search in ({"id": other_desk.subscription_id}, {"channel_id": other_desk.channel_id}):
        (found,) = (await desk.get("monitor/get_subscriptions", **search))["subscriptions"]
        assert found["agents"] == ["supervisor"]
    named = {"id": other_desk.subscription_id}
    assert (await desk.post("monitor/unsubscribe", named))["status"] == "ok"
    assert (await desk.get("monitor/get_subscriptions", **named))["error_type"] == "not_found"
    again = await desk.post("monitor/unsubscribe", **named)
    assert pick(again, "error_type", "id") == ("not_found", named["id"])


@pytest.mark.parametrize(
    "wrong",
    [
        {"expires": 0},
        {"expires": 86_401},
        {"expires": None},
        {"channel_id": None},
        {"channel_id": 10_000},
        {"agents": {"name": "agent"}},
        {"webhook": "/events"},
    ],
    ids=str,
)
async def test_a_malformed_subscription_is_not_made(app, wrong):
    assert (await app.subscribe(**{"channel_id": 1} | wrong))["error_type"] == "invalid_data"
    assert (await app.get("monitor/get_subscriptions"))["subscriptions"] == []


async def test_unknown_items_are_listed_by_kind(desk):
    unknown = {"services": ["Legal"], "events": ["on_open_channel"], "media_types": ["fax"]}
    reply = await desk.subscribe(agents=["agent", "nobody"], **unknown)
    assert reply["error_type"] == "invalid_item"
    assert reply["error_items"] == {"agents": ["nobody"], **unknown}


@pytest.mark.parametrize("everyone", ["all", ["*"], None], ids=str)
async def test_subscribing_gives_the_context_of_each_agent(app, everyone):
    await app.open_channel()
    await app.subscribe(agents=everyone)
    assert [(kind, *pick(data, "agent", "state")) for kind, data in await app.heard()] == [
        ("on_agent_status", "agent", "not_logged_in"),
        ("on_agent_status", "supervisor", "not_logged_in"),
        ("on_agent_status", "ben.okafor", "ready_free"),
    ]


async def test_opening_a_subscribed_channel_gives_the_calls_in_progress(desk, new_application):
    call = await desk.talking()
    late = new_application()
    await late.subscribe(channel_id=500)
    await late.open_channel(channel_id=500)
    status = only(await late.heard(), "on_agent_status")
    assert [pick(each, "call_id", "call_state") for each in status["calls"]] == [(call, "busy")]
    assert status["devices"] == [{"media_type": "voice", "quantity": 1, "handle_mode": "manual"}]


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({"events": ["on_call_receive"]}, ["on_call_receive"]),
        ({"events": ["on_change_state"]}, ["on_state_change"]),
        ({"services": ["Billing"]}, ["on_call_receive", "on_state_change"]),
        ({"services": ["Sales"]}, ["on_state_change"]),
        ({"media_types": ["chat"]}, ["on_state_change"]),
    ],
)
async def test_filters_choose_the_events(desk, server, ana, filters, expected):
    await desk.subscribe(id=desk.subscription_id, **filters)
    await desk.heard()
    call_in(server, "Billing", to=ana)
    assert kinds(await desk.heard()) == expected


async def test_an_event_comes_once_and_only_to_those_who_asked(desk, other_desk):
    await desk.subscribe()
    await desk.heard()
    await desk.do("set_state", state_id=LUNCH)
    assert kinds(await desk.heard()) == ["on_state_change"]
    assert await other_desk.heard() == []


async def test_a_queue_is_told_as_it_grows_and_shrinks(desk, server):
    await desk.do("set_state", state_id=LUNCH)
    waiting = call_in(server, "Support")
    server.centre.work.leave(waiting.customer)
    grown, shrunk = (data["queues"][-1] for _, data in await desk.heard("on_queue_change"))
    assert pick(grown, "service", "length") == ("Support", 1)
    assert [call["media_type"] for call in grown["calls"]] == ["voice"]
    assert shrunk == {"service": "Support", "length": 0, "calls": []}


async def test_a_call_that_is_taken_at_once_changes_no_queue(desk, server):
    call_in(server, "Support")
    assert kinds(await desk.heard()) == ["on_call_receive", "on_state_change"]


async def test_everyone_can_be_followed_without_being_controlled(app, server, clock):
    await app.open_channel()
    await app.subscribe(agents="all", agent_control=False, events=["on_state_change"])
    await app.heard()
    call_in(server, "Billing")
    clock.advance(2)
    change = only(await app.heard(), "on_state_change")
    assert pick(change, "agent", "state") == ("ben.okafor", "ready_service")
    assert await app.refusal("login", password="demo") == "no_license"
