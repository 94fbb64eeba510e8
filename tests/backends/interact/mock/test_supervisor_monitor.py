import pytest

from agent_tui_contract.waiting import until
from tests.backends.interact.mock.application import Wallboard, call_in, kinds, only, pick

BOTH = {"service_stats": ["received", "waiting"], "agent_stats": ["total"]}
SERVICES = 7
AGENTS = 3


def support(**numbers):
    return {"services": [{"name": "Support", "stats": [{"media_type": "voice", **numbers}]}]}


async def test_all_is_sent_at_once_and_then_only_what_has_changed(board, server):
    first = await board.watch(services="Support", service_stats=["received", "handled"])
    assert first == [("on_service_stats", support(received=0, handled=0))]
    assert await board.next_round() == []
    call_in(server, "Support")
    assert await board.heard() == []
    assert await board.next_round() == [("on_service_stats", support(received=1))]


async def test_the_first_statistics_wait_for_the_channel(board, clock):
    await board.subscribe(channel_id=40, **BOTH)
    clock.advance(30)
    await board.open_channel(channel_id=40)
    assert kinds(await board.heard()) == ["on_service_stats", "on_agent_stats"]


async def test_a_channel_that_is_opened_again_goes_on_from_the_cache(board, server):
    await board.watch(**BOTH)
    await board.post("monitor/close_channel", {"channel_id": board.channel_id})
    assert kinds(await board.stream.ended()) == ["on_close_channel"]
    call_in(server, "Support")
    await board.open_channel(channel_id=board.channel_id)
    assert await board.heard() == [("on_service_stats", support(received=1, waiting=1))]


async def test_a_renewal_starts_afresh_at_its_new_interval(board, server):
    first = await board.watch(**BOTH)
    assert await board.watch(id=board.subscription_id, update_interval=10, **BOTH) == first
    call_in(server, "Support")
    assert await board.next_round() == []
    assert kinds(await board.next_round()) == ["on_service_stats"]


@pytest.mark.parametrize("kind", ["agent", "service"])
async def test_clearing_a_cache_sends_that_event_whole(board, kind):
    event = f"on_{kind}_stats"
    whole = only(await board.watch(**BOTH), event)
    command = f"clear_{kind}_stats"
    assert (await board.post(command, {"subscription_id": board.subscription_id}))["status"] == "ok"
    assert await board.heard() == [(event, whole)]
    assert (await board.post(command, {"subscription_id": 99}))["error_type"] == "not_found"


async def test_a_subscription_warns_then_expires_and_sends_no_more(board, server, clock):
    await board.watch(expires=301, **BOTH)
    clock.advance(301)
    call_in(server, "Support")
    clock.advance(60)
    assert kinds(await board.stream.ended()) == [
        "on_subscription_expire_warning",
        "on_subscription_expire",
        "on_close_channel",
    ]


async def test_a_subscription_is_listed_by_its_own_monitor_until_cancelled(board, desk):
    terms = {**BOTH, "alarms": [{"name": "max_queue_time", "value": 60, "media_type": "chat"}]}
    await board.watch(**terms)
    named = {"id": board.subscription_id}
    fixed = {"expires": 86_400, "channel_id": board.channel_id, "update_interval": 5}
    for command in ("monitor/get_subscriptions", "get_subscriptions"):
        assert (await board.get(command))["subscriptions"] == [named | terms | fixed]
    assert (await desk.post("monitor/unsubscribe", named))["error_type"] == "not_found"
    assert (await board.post("monitor/unsubscribe", named))["status"] == "ok"
    assert (await board.get("monitor/get_subscriptions"))["subscriptions"] == []


async def test_a_channel_belongs_to_one_monitor(board, desk):
    await board.subscribe(channel_id=desk.channel_id, **BOTH)
    assert await desk.heard() == []
    path = "supervisor/monitor/open_channel"
    async with board.request("GET", path, channel_id=desk.channel_id) as reply:
        assert reply.status == 403


@pytest.mark.parametrize("options", [{"heartbeat": 0.01}])
async def test_an_idle_channel_has_a_heartbeat(board):
    assert set(await until(lambda: board.stream.packets)) == {"data: {}\n\n"}


async def test_what_changed_while_interact_was_away_comes_when_it_is_back(board, server):
    await board.watch(**BOTH)
    server.gateway.face.set_connected(connected=False)
    call_in(server, "Support")
    assert kinds(await board.next_round()) == ["on_server_state_change"]
    server.gateway.face.set_connected(connected=True)
    assert kinds(await board.next_round()) == ["on_server_state_change", "on_service_stats"]


async def test_filters_choose_the_events_and_their_rows(board):
    events = await board.watch(agents="agent", media_types="chat", events="on_agent_stats", **BOTH)
    assert kinds(events) == ["on_agent_stats"]
    (ana,) = only(events, "on_agent_stats")["agents"]
    assert [each["name"] for each in ana["services"]] == ["Chat support", "Chat sales"]


async def test_the_interval_is_required_and_from_5_to_60(board):
    for wrong in (None, 4, 61):
        assert (await board.subscribe(update_interval=wrong))["error_type"] == "invalid_data"


async def test_unknown_items_are_listed_by_kind(board):
    unknown = {"events": ["on_login"], "agent_stats": ["waiting"], "service_stats": ["all"]}
    alarms = [
        {"name": "max_noise", "value": 1},
        {"name": "max_call_time", "value": 1, "media_type": "fax"},
    ]
    reply = await board.subscribe(alarms=alarms, **unknown)
    assert pick(reply, "error_type", "error_items") == (
        "invalid_item",
        unknown | {"alarms": ["max_noise", "max_call_time"]},
    )


@pytest.mark.parametrize("options", [{"licences": {"supervision": 0}}])
async def test_licences_are_counted_by_the_kind_of_variable(board):
    for terms, licences in (
        ({"service_stats": ["handled", "abandoned_profile_5"]}, 1),
        ({"service_stats": ["handled"], "agent_stats": ["total", "inbound", "outbound"]}, 2),
        ({"service_stats": ["handled", "waiting"]}, SERVICES),
        ({"service_stats": ["waiting"], "services": ["Sales", "Support"]}, 2),
        ({"service_stats": ["calls_details"], "agent_stats": ["hold"]}, SERVICES + AGENTS),
        ({"alarms": [{"name": "max_queue_time", "value": 1}]}, 1),
    ):
        assert pick(await board.subscribe(**terms), "error_type", "error_msg") == (
            "no_license",
            f"Supervision licences needed: {licences}. Free: 0.",
        )


@pytest.mark.parametrize("options", [{"licences": {"supervision": AGENTS}}])
async def test_licences_are_held_through_a_renewal_until_it_expires(board, new_application, clock):
    terms = {"agent_stats": ["hold"], "expires": 10}
    await board.watch(**terms)
    held = board.subscription_id
    await board.watch(id=held, **terms)
    greedy = await board.subscribe(id=held, service_stats=["handled"], **terms)
    assert greedy["error_type"] == "no_license"
    other = new_application(kind=Wallboard)
    assert (await other.subscribe(channel_id=9, **terms))["error_type"] == "no_license"
    clock.advance(10)
    assert (await other.subscribe(channel_id=9, **terms))["status"] == "ok"
