import asyncio

import pytest
from aiohttp import web

from agent_tui.desk import workflow_watch
from agent_tui.domain.errors import RefusedError
from agent_tui.ui.panes.workflow import WorkflowPane
from agent_tui_contract.shift import open_site
from agent_tui_contract.waiting import until
from agent_tui_genesys.api.ors import session
from agent_tui_genesys.api.ors.client import OrsClient
from tests.backends.genesys.meddling import MeddledFace
from tests.ui.seat import FULL, sit_down

JOURNEY = "customer-journey.scxml"
PROFILE = {"ors_events": "verify,resolve,close", "ors_workflows": f"Journey={JOURNEY},Lost=none"}


@pytest.fixture
async def site(clock, monkeypatch):
    for pause in ("PAUSE_SECONDS", "RETRY_SECONDS"):
        monkeypatch.setattr(workflow_watch, pause, 0.05)
    async with open_site("genesys", clock, face=MeddledFace, settings=PROFILE) as site:
        yield site


@pytest.fixture
def face(site):
    return site.server.gateway.face


@pytest.fixture
async def ors(site):
    async with OrsClient(site.server.url) as client:
        yield client


def asked(face, ending):
    return sum(request.path.endswith(ending) for request, _ in face.requests)


def failing(face, ending, status):
    face.before = lambda request: (
        web.Response(status=status) if request.path.endswith(ending) else None
    )


async def test_a_workflow_is_started_and_driven_to_its_end_by_keyboard(seat, face):
    call = await seat.answer(data={"account": "88213", "src": "echo.scxml"})
    await seat.run("Workflow")
    await seat.sees("This interaction names no workflow.", "Start Journey")
    assert "Send verify" not in seat.text
    await seat.type("lost", "enter")
    await seat.sees("refused (HTTP 4")
    await seat.type("jour", "enter")
    await seat.sees("Started Journey.", "Workflow: Customer journey", "identifying")
    await seat.sees("account 88213", call.data["ORSSessionId"])

    await seat.type("jour", "enter")
    await seat.sees("Choose again to put Journey in its place")
    await seat.type("", *["backspace"] * 4, *"resolve", "enter")
    await seat.sees("Sent resolve: the workflow did not move.")
    await seat.type("verify", "enter")
    await seat.sees("Sent verify: the workflow moved.", "serving", "verified true")
    await seat.type("resolve", "enter")
    await seat.sees("Sent resolve: the workflow moved.", "● resolved")
    await seat.type("close", "enter")
    await seat.sees("It has ended.")
    assert "Send verify" not in seat.text
    assert asked(face, "/start") == 2

    await seat.press("escape", "ctrl+t")
    await seat.sees("─ Workflow ─", "It has ended.", "Open…")


async def test_the_pane_follows_the_workflow_and_its_outage_spares_the_call(seat, face, ors):
    assert not seat.app.screen.query(WorkflowPane)
    start = session.Start(src=JOURNEY, param={"customer": "[b]Ann\x1b[2J"})
    workflow = (await ors.call(start)).id
    await seat.answer(data={"ORSSessionId": workflow})
    assert not asked(face, "/query"), "the pane is in a tab that is not shown"
    await seat.pilot.resize_terminal(*FULL)
    await seat.sees("─ Workflow ─", "identifying", "[b]Ann\N{REPLACEMENT CHARACTER}[2J", "3 more")
    await ors.call(session.PublishEvent(session_id=workflow, name="escalate"))
    await seat.sees("escalated")

    failing(face, "/query", 503)
    await seat.sees("service")
    await seat.press("f5")
    await seat.sees("on hold", "live")
    failing(face, "nothing", 503)
    await seat.click("Open…")
    await seat.sees("escalated", "priority high", "Send verify")


async def test_without_a_url_there_is_no_panel(site, face):
    site.settings = {"ors_url": ""}
    async with sit_down(site, size=FULL) as seat:
        await seat.answer(data={"ORSSessionId": "7"})
        await seat.press("ctrl+p")
        await seat.type("workflow")
        await seat.sees("Nothing matches.")
    assert not asked(face, "/query")


async def test_a_query_waits_for_the_last_and_an_event_outdates_it(site, face, ors, monkeypatch):
    monkeypatch.setattr(workflow_watch, "PAUSE_SECONDS", 3600)
    desk = (await site.sign_in()).desk
    server, workflow = desk.backend.workflows, (await ors.call(session.Start(src=JOURNEY))).id
    watch, let_through, read = workflow_watch.WorkflowWatch(desk, server, list), asyncio.Event(), []

    async def slowly(workflow_id, read_now=server.read):
        read.append(await read_now(workflow_id))
        await let_through.wait()
        return read[-1]

    monkeypatch.setattr(server, "read", slowly)
    await until(lambda: watch.look(workflow) and read)
    assert await watch.send(workflow, "verify")
    watch.look(workflow)
    await ors.call(session.Start(src=JOURNEY))  # a query that had begun would arrive before this
    assert asked(face, "/query") == 1
    let_through.set()
    await until(lambda: (seen := watch.look(workflow).workflow) and "serving" in seen.states)
    assert asked(face, "/query") == 2


async def test_an_id_that_could_not_be_attached_is_not_started_twice(site, face):
    shift = await site.sign_in()
    call = await shift.answer()
    watch = workflow_watch.WorkflowWatch(shift.desk, shift.desk.backend.workflows, list)
    face.before = lambda request: web.Response(status=500) if "/calls/" in request.path else None
    with pytest.raises(RefusedError, match="but that id is not attached") as failure:
        await watch.start("Journey", shift.interaction)
    face.before = lambda request: None
    await watch.start("Journey", shift.interaction)
    assert call.data["ORSSessionId"] in str(failure.value)
    assert asked(face, "/start") == 1
