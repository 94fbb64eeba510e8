import pytest

AGENTS = {"agents": ["agent", "supervisor"]}
PAUSES = {"items": {"target": "pause_type_list", "notification_mode": "changes"}}


async def subscribe(app, resource, **terms):
    body = {"subscription": {"channel_id": 1, "expires": 60, **terms}}
    reply = (await app.send("POST", f"{resource}/monitor/subscribe", body))["response"]
    return reply.get("error_type", "ok")


@pytest.mark.parametrize(
    ("options", "resource", "terms"),
    [
        ({"licences": {"screen_sync": 3, "agent_control": 0}}, "agent", AGENTS),
        (
            {"licences": {"screen_sync": 0, "agent_control": 3}},
            "agent",
            AGENTS | {"agent_control": True},
        ),
        ({"licences": {"config_monitor": 1}}, "config", PAUSES),
        ({"licences": {"dialer_monitor": 3, "dialer": 0}}, "dialer", {}),
    ],
)
async def test_a_subscription_holds_its_licences_until_it_expires(app, clock, resource, terms):
    assert await subscribe(app, resource, **terms) == "ok"
    assert await subscribe(app, resource, **terms) == "no_license"
    assert await subscribe(app, resource, **terms, id=1) == "ok"
    clock.advance(60)
    assert await subscribe(app, resource, **terms) == "ok"


@pytest.mark.parametrize(
    ("options", "path"),
    [
        ({"licences": {"recorder": 0}}, "recorder/get_sites"),
        ({"licences": {"dialer": 0}}, "dialer/get_state"),
        ({"licences": {"callback": 0}}, "callback/get_parameters"),
    ],
)
async def test_an_area_with_no_licence_refuses_its_commands(app, path):
    assert (await app.send("GET", path))["response"]["error_type"] == "no_license"
