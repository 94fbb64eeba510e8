import pytest

from tests.backends.interact.mock.application import only, pick

NUMBER = "12025550142"
MESSAGE = {"destination": NUMBER, "template": {"id": "opening-hours"}}
LOYAL = {"application": "interact", "user": "agent", "service": "Chat sales"}


async def ask(app, command, body=None, token=None, **query):
    url = f"{app.server.url}/chatclient/mediagateway/v1/whatsapp/hsm_{command}"
    headers = {"dgt-submedia-api-token": token or app.server.values_for("agent")["hsm_token"]}
    method = "POST" if body else "GET"
    async with app.http.request(method, url, json=body, params=query, headers=headers) as reply:
        return reply.status, await reply.json()


async def numbers(app, **query):
    return (await ask(app, "fidelization", **query))[1]["hsm_fidelization_numbers"]


@pytest.mark.parametrize(
    ("command", "body"), [("messages", None), ("send_message", MESSAGE), ("fidelization", None)]
)
async def test_each_command_needs_the_token(app, command, body):
    refusal = {"code": 401, "message": "Unauthorized - invalid_token"}
    assert await ask(app, command, body, token="wrong") == (401, refusal)


async def test_a_template_id_overrides_the_status(app):
    _, reply = await ask(app, "messages", status="rejected", template_id="order-sent")
    assert [each["text_params"] for each in reply["templates_list"]] == [["name", "order"]]


@pytest.mark.parametrize(
    ("wrong", "code"),
    [
        ({"destination": None}, "400"),
        ({"template": {"id": "order-sent", "text_params": {"name": "Maria"}}}, "400"),
        ({"contact": {"fidelization": LOYAL, "expire_time": 1441}}, "400"),
        ({"contact": {"fidelization": LOYAL | {"application": "una"}}}, "400"),
        ({"template": {"id": "prize"}}, 500),
    ],
)
async def test_a_wrong_message_is_refused_and_binds_nobody(app, wrong, code):
    message = MESSAGE | {"contact": {"fidelization": LOYAL}} | wrong
    status, reply = await ask(app, "send_message", message)
    assert (status, reply["code"], await numbers(app)) == (int(code), code, [])


@pytest.mark.parametrize(("kind", "status"), [("broker-error", 500), ("broker-timeout", 504)])
async def test_the_broker_can_fail_for_a_time(app, server, clock, kind, status):
    server.fault(kind, seconds=5)
    assert (await ask(app, "send_message", MESSAGE))[0] == status
    clock.advance(5)
    assert (await ask(app, "send_message", MESSAGE))[0] == 200


async def test_only_the_last_fidelization_counts_and_it_expires(app, clock):
    for minutes in (1, 2):
        contact = {"fidelization": LOYAL, "expire_time": minutes}
        await ask(app, "send_message", MESSAGE | {"contact": contact})
    clock.advance(60)
    assert await numbers(app, destination="555*") == [NUMBER]
    assert await numbers(app, destination="555") == []
    clock.advance(60)
    assert await numbers(app) == []


async def test_the_first_answer_goes_where_its_fidelization_says(writer, server):
    contact = {"fidelization": LOYAL, "associated_data": "Order=7"}
    await ask(writer, "send_message", MESSAGE | {"contact": contact})
    server.centre.messaging.arrive(server.centre.floor.queues["Chat support"], NUMBER, text="Hi")
    offer = only(await writer.heard(), "on_call_receive")
    assert pick(offer, "service", "associated_data") == ("Chat sales", "Order=7")
    assert await numbers(writer) == []
