import pytest


@pytest.mark.parametrize(
    ("item", "error"),
    [
        ({"target": "teams_list", "notification_mode": "changes"}, "invalid_item"),
        ({"target": "agents_list", "notification_mode": "changes", "states": "x"}, "invalid_item"),
        ({"target": "agents_list", "notification_mode": "sometimes"}, "invalid_data"),
        ({"target": "agents_list"}, "invalid_data"),
    ],
)
async def test_a_wrong_item_is_refused(app, item, error):
    body = {"subscription": {"channel_id": 1, "expires": 60, "items": [item]}}
    reply = (await app.send("POST", "config/monitor/subscribe", body))["response"]
    assert (reply["resource"], reply["error_type"]) == ("config/monitor", error)
    assert reply.get("error_itens") == ([item["target"]] if error == "invalid_item" else None)
