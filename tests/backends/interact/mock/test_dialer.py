import pytest

from tests.backends.interact.mock.application import CUSTOMER, Application, only, pick

BUSY, SILENT = "2025550198", "2025550199"
TO_ANSWER = 3
"""The seconds from a start to the answer of the first contacts."""


class Campaigner(Application):
    resource = "dialer"

    async def add(self, *numbers, **more):
        body = {"service": "Surveys", "phone_list": list(numbers), **more}
        reply = await self.send("POST", "dialer/create_contact", body)
        return reply.get("id") or reply["response"]["error_type"]

    async def bring(self, contacts, **query):
        path, body = "dialer/import_contacts", {"contacts": contacts}
        return await self.send("POST", path, body, service="Surveys", **query)

    async def step(self, state):
        reply = await self.post("set_state", {"service": "Surveys", "state": state})
        return reply.get("error_type", "ok")

    async def results(self):
        events = await self.heard("on_dialer_contact_status")
        return [pick(data["contact"], "number", "attempts", "status") for _, data in events]


@pytest.fixture
async def dialer(new_application):
    dialer = new_application(kind=Campaigner)
    await dialer.open_channel("GET")
    assert (await dialer.subscribe(agents="all", services=["Surveys"]))["status"] == "ok"
    return dialer


def item(key, *numbers):
    return {"item": key, "contact": f"Contact {key}", "phone_list": list(numbers)}


async def test_each_phone_is_tried_in_turn_until_the_mailing_runs_out(dialer, clock):
    await dialer.add("12", BUSY, SILENT, CUSTOMER)
    await dialer.add(BUSY, schedule={"day": 1, "month": 1, "year": 2001, **all_morning()})
    await dialer.step("start")
    clock.advance(30)
    events = await dialer.heard()
    statuses = [data["contact"]["status"] for _, data in events[1:-1]]
    assert statuses == ["invalid_number", "busy", "refused", "success"]
    ending = pick(events[-1][1], "state", "cause", "paused", "succeed", "failed")
    assert ending == ("stopped", "no_contacts", False, 1, 1)


def all_morning():
    return {"start": {"hour": 8, "min": 0}, "end": {"hour": 12, "min": 0}}


async def test_a_call_that_an_agent_misses_is_made_again(dialer, desk, clock):
    contact = await dialer.add(CUSTOMER, contact="Maria Lima")
    await dialer.step("start")
    clock.advance(TO_ANSWER)
    offer = only(await desk.heard(), "on_call_receive")
    assert pick(offer, "service", "call_type", "interlocutor") == ("Surveys", "outbound", CUSTOMER)
    clock.advance(40)
    assert await dialer.results() == [(CUSTOMER, 1, "refused_by_agent"), (CUSTOMER, 2, "success")]
    late = await dialer.post("update_contact", {"service": "Surveys", "id": contact})
    assert late["error_type"] == "command_failed"


async def test_a_campaign_changes_only_to_another_state(dialer):
    steps = ("pause", "resume", "start", "start", "resume", "pause", "pause", "resume", "stop")
    failed = "command_failed"
    expected = [failed, failed, "ok", failed, failed, "ok", failed, "ok", "invalid_data"]
    assert [await dialer.step(each) for each in steps] == expected


async def test_only_campaigns_can_be_subscribed_to(dialer):
    reply = await dialer.subscribe(services=["Billing"], events=["on_login"])
    assert reply["error_items"] == {"events": ["on_login"], "services": ["Billing"]}


async def test_a_contact_has_up_to_ten_phones_in_one_form(dialer):
    assert await dialer.add() == await dialer.add(*"12345678901") == "invalid_data"
    assert await dialer.add("(48) 3281") == "invalid_data"
    detailed = [{"phone": CUSTOMER, "type": "main"}]
    assert await dialer.add(BUSY, phone_list_detailed=detailed) == "invalid_data"
    assert await dialer.add(BUSY, BUSY, duplicate=False) == "duplicated_number"
    assert (await dialer.get("get_contact", service="Surveys"))["total"] == 0


@pytest.mark.parametrize(
    "contacts",
    [[item(key, BUSY) for key in range(101)], [item(1, BUSY), item(2, *"123456")], []],
)
async def test_a_batch_beyond_the_limits_changes_nothing(dialer, contacts):
    await dialer.add(CUSTOMER)
    refusal = await dialer.bring(contacts, mode="overwrite")
    assert refusal["response"]["error_type"] == "invalid_data"
    (kept,) = (await dialer.get("get_contact", service="Surveys", detailed="true"))["contacts"]
    assert kept["phones"] == [{"id": 1, "phone": CUSTOMER, "type": "others"}]


async def test_duplicates_are_listed_in_a_reply_with_no_envelope(dialer):
    first = await dialer.add(CUSTOMER)
    reply = await dialer.bring([item(1, CUSTOMER), item(2, BUSY), item(3, BUSY)], duplicate="false")
    assert pick(reply, "total", "count", "initial_id", "errors") == (2, 1, first + 1, 2)
    assert [each["item"] for each in reply["error_list"]] == ["1", "3"]


async def test_its_monitor_does_not_list_subscriptions(dialer):
    async with dialer.request("GET", "dialer/monitor/get_subscriptions") as response:
        assert response.status == 404
