import httpx
import pytest

from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.simulator.records import Stage
from agent_tui.simulator.seed import Plan
from agent_tui_contract.shift import CALLER, PLUGINS, open_site
from tests.simulator.staff import answered, call, offered_to, ready

on_every_backend = pytest.mark.parametrize("backend", [plugin.name for plugin in PLUGINS])


@pytest.fixture
async def script(site):
    # Plain HTTP, for which loading the certificate authorities would be time wasted.
    async with httpx.AsyncClient(base_url=f"{site.server.url}/_mock", verify=False) as client:
        yield client


async def put(script, path, **body):
    reply = await script.put(path, json=body)
    assert reply.status_code == 200, reply.text


async def delete(script, path):
    reply = await script.delete(path)
    assert reply.status_code == 200, reply.text


async def refusal(request):
    reply = await request
    return reply.status_code, reply.json()["error"]


async def take_a_call(shift, script, queue):
    await shift.do(commands.GoReady())
    await script.post("offer", json={"media": "voice", "from": CALLER, "queue": queue})
    await shift.until(lambda: shift.interactions)
    await shift.on_call(commands.Answer)


@on_every_backend
async def test_a_new_user_signs_in_and_gets_the_work_of_a_new_queue(site, script):
    await put(script, "queues/Returns")
    await put(script, "teams/Gale")
    await put(script, "users/noor", last_name="Aziz", password="x", queues=["returns"], team="Gale")
    shift = await site.sign_in("noor")
    elsewhere = call(site.centre)
    await take_a_call(shift, script, "Returns")

    (leg,) = site.centre.floor.agents["noor"].legs
    assert (leg.interaction.queue.name, leg.interaction.stage) == ("Returns", Stage.ACTIVE)
    assert elsewhere.is_queued


@on_every_backend
async def test_what_is_renamed_or_moved_goes_on_working(site, script):
    await put(script, "users/agent", name="ana", extension="7001", password="new", supervisor=True)
    await put(script, "users/supervisor", name="sam")
    await put(script, "queues/Billing", name="Invoices")
    await put(script, "teams/Amber", name="Ash")
    await delete(script, "teams/Ash")
    await delete(script, "queues/Sales")
    await delete(script, "users/sam")
    shift = await site.sign_in("ana")
    await take_a_call(shift, script, "Invoices")

    (leg,) = site.centre.floor.agents["ana"].legs
    assert (leg.address, leg.interaction.stage) == ("7001", Stage.ACTIVE)


@on_every_backend
async def test_a_deleted_user_is_signed_out_and_the_name_and_phone_are_free(site, script):
    await site.sign_in()
    old = site.agent
    await delete(script, "users/agent")
    assert old.presence is Availability.OFFLINE

    await put(script, "users/agent")
    assert (site.agent.extension, site.agent.key != old.key) == ("5001", True)
    await take_a_call(await site.sign_in(), script, "Billing")


@on_every_backend
async def test_a_desk_offers_the_reasons_as_they_have_become(site, script):
    await put(script, "reasons/Coffee")
    await put(script, "reasons/Lunch", name="Dinner")
    await delete(script, "reasons/Break")
    await put(script, "dispositions/Upsold")
    await put(script, "dispositions/Escalated", name="Passed up")
    await delete(script, "dispositions/Wrong number")
    shift = await site.sign_in()

    names = {reason.name for reason in await shift.desk.backend.reasons()}
    assert names & {"Coffee", "Dinner", "Lunch", "Break"} == {"Coffee", "Dinner"}
    await shift.answer()
    tree = await shift.desk.backend.dispositions(shift.interaction)
    names = {leaf.name for each in tree for leaf in each.children or [each]}
    assert names & {"Upsold", "Passed up", "Escalated", "Wrong number"} == {"Upsold", "Passed up"}


async def test_an_agent_follows_their_reason_and_keeps_the_state_when_it_goes(site, script):
    ana = ready(site.centre, "agent")
    site.centre.presence.choose(ana, Availability.NOT_READY, site.centre.floor.reasons[1])
    await put(script, "reasons/Lunch", name="Filing", state="wrap_up")
    assert (ana.presence, ana.reason.name) == (Availability.WRAP_UP, "Filing")
    await delete(script, "reasons/Filing")
    assert (ana.presence, ana.reason) == (Availability.WRAP_UP, None)


@on_every_backend
async def test_a_queue_or_a_user_with_work_stays_until_it_is_done(site, script):
    leg = answered(site.centre, ready(site.centre, "agent"), "Support")
    waiting = call(site.centre, "Billing")
    for request, work in (
        (script.delete("users/agent"), leg.interaction),
        (script.put("users/agent", json={"extension": "7001"}), leg.interaction),
        (script.delete("queues/Support"), leg.interaction),
        (script.delete("queues/Billing"), waiting),
        (script.put("queues/Billing", json={"media": "chat"}), waiting),
    ):
        status, error = await refusal(request)
        assert (status, error.endswith(f"open: {work.id}.")) == (409, True)
    assert (leg.interaction.stage, waiting.stage) == (Stage.ACTIVE, Stage.QUEUED)

    site.centre.work.leave(leg)
    assert (await refusal(script.delete("queues/Support")))[0] == 409
    site.centre.work.finish(leg)
    await delete(script, "queues/Support")


async def test_a_user_stays_while_they_have_work_parked(site, script):
    offer = {"media": "email", "from": "maria@example.com", "to": "agent"}
    await script.post("offer", json=offer)
    (leg,) = site.agent.legs
    site.centre.work.answer(leg)
    site.centre.messaging.park(leg, "Drafts")
    status, error = await refusal(script.delete("users/agent"))
    assert (status, error) == (409, "Ana Souza still has interactions parked: 1.")


async def test_a_user_who_is_given_a_queue_gets_what_waits_in_it(site, script):
    await put(script, "users/agent", queues=[], team="")
    ana, waiting = ready(site.centre, "agent"), call(site.centre)
    assert waiting.is_queued
    await put(script, "users/agent", queues=["Billing"])
    assert offered_to(waiting) == [ana]


async def test_a_queue_does_not_inherit_the_staff_of_one_that_had_its_name(site, script):
    await put(script, "queues/Billing", name="Invoices")
    await put(script, "queues/Billing")
    await put(script, "users/agent", queues=["Invoices"], team="")
    ready(site.centre, "agent")
    assert call(site.centre, "Billing").is_queued


async def test_bad_input_is_refused_with_its_cause_and_changes_nothing(site, script):
    await delete(script, "queues/Chat sales")
    before = (await script.get("state")).json()
    for method, path, body, status, cause in (
        ("PUT", "users/agent", {"shoe": 9}, 400, "shoe"),
        ("PUT", "users/agent", {"extension": "50x"}, 400, "extension"),
        ("PUT", "users/agent", {"first_name": "A\x1b"}, 400, "printable"),
        ("PUT", "users/%20", {}, 400, "printable"),
        ("PUT", "reasons/Nap", {"state": "ready"}, 400, "state"),
        ("PUT", "queues/Faxes", {"media": "fax"}, 400, "media"),
        ("PUT", "queues/Calls", {"media": "callback"}, 400, "does not carry callback"),
        ("PUT", "users/agent", {"first_name": "Eve", "queues": ["Nope"]}, 404, "no queue"),
        ("PUT", "users/noor", {"team": "Nope"}, 404, "no team"),
        ("PUT", "users/noor", {"name": "nora"}, 404, "no user"),
        ("DELETE", "dispositions/Nope", None, 404, "no disposition"),
        ("DELETE", "aggregates/All", None, 404, "keeps only users"),
        ("PUT", "users/agent", {"first_name": "Eve", "extension": "5002"}, 409, "someone else's"),
        ("PUT", "users/noor", {"extension": "1001"}, 409, "someone else's"),
        ("PUT", "users/admin", {}, 409, "already a user"),
        ("PUT", "queues/Sales", {"name": "billing"}, 409, "already a queue"),
        ("PUT", "users/supervisor", {"supervisor": False}, 409, "last supervisor"),
        ("DELETE", "users/supervisor", None, 409, "last supervisor"),
        ("DELETE", "queues/Chat support", None, 409, "last queue"),
    ):
        given, error = await refusal(script.request(method, path, json=body))
        assert (given, cause in error) == (status, True), (path, error)
    assert (await script.get("state")).json() == before


async def test_the_last_disposition_stays_while_a_queue_needs_one(site, script):
    *others, last = site.centre.floor.dispositions
    for disposition in others:
        await delete(script, f"dispositions/{disposition.name}")
    assert (await refusal(script.delete(f"dispositions/{last.name}")))[0] == 409


@on_every_backend
async def test_traffic_goes_on_through_changes(backend, clock):
    async with open_site(backend, clock, plan=Plan(traffic=1)) as site:
        centre, floor = site.centre, site.centre.floor
        users, queues, reasons = (centre.shelves[each] for each in ("users", "queues", "reasons"))
        users.delete("ben.okafor")
        users.put("chloe.martin", users.edit_type(name="chloe", extension="7001"))
        queues.delete("Sales")
        returns = queues.put("Returns", queues.edit_type())
        for reason in list(floor.reasons):
            reasons.delete(reason.name)
        clock.advance(120)

        served = [each for each in floor.interactions.values() if each.queue is returns]
        assert any(leg.agent and leg.answered_at for each in served for leg in each.legs)
