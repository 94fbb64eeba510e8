"""Whose a workbin is, and who may use it. And the user events."""

from agent_tui.domain.media import Media
from tests.backends.genesys.mock.digital import accepted, log_in
from tests.backends.genesys.options import with_options

EVENTS = "/me/multimediaevents"


async def first_of_each_type(app):
    workbins = (await app.get("/workbins?fields=*"))["workbins"]
    return {each["type"]: each["id"] for each in reversed(workbins)}


async def test_a_group_keeps_its_work_apart_from_other_groups(blended, boss):
    await log_in(boss)
    ids = await first_of_each_type(boss)
    path = f"/me/workbins/{ids['AgentGroup']}"
    amber, birch = (f"{path}?agentGroup={name}" for name in ("Amber", "Birch"))
    for each in (amber, birch):
        await boss.send(each, "Subscribe")
    await boss.heard()
    item = await accepted(blended, Media.OPEN_MEDIA)
    for code, target, parameters in (
        (1, path, {"uri": item["uri"]}),
        (1, amber, {"uri": item["uri"]}),
        (2, f"{path}?placeGroup=First floor", {"id": item["id"]}),
        (6, f"{path}?agentGroup=Nobody", {"id": item["id"]}),
        (0, amber, {"id": item["id"], "saveLAR": "true"}),
    ):
        assert await blended.code(target, "AddInteraction", **parameters) == code, target

    (added,) = await boss.heard()
    assert (added["action"], added["agentGroup"]) == ("ItemAdded", "Amber")
    assert added["openmediaStateResourceV2"]["userData"]["WorkbinAgentGroupId"] == "Amber"
    assert "openmedia" not in (await boss.get(f"{birch}&subresources=*"))["workbin"]
    everything = await boss.get(f"{path}/*?fields=id&agentGroup=Amber")
    assert (everything["openmedia"], everything["email"]) == ([{"id": item["id"]}], [])
    assert await boss.code(birch, "PullOpenmedia", id=item["id"]) == 6
    assert await boss.code(amber, "PullOpenmedia", id=item["id"]) == 0
    assert item.record.live_legs[-1].agent.user == "supervisor"

    await boss.heard()
    await boss.send(f"{path}?agentGroup=Nobody", "Subscribe")
    assert (await boss.heard())[0]["stateResource"] == "RequestFailed"


async def test_only_a_supervisor_reaches_into_the_workbin_of_another(server, blended, boss):
    await log_in(boss)
    workbin = (await first_of_each_type(boss))["Agent"]
    anas, sams = [
        f"/users/{(await each.get('/me'))['user']['id']}/workbins/{workbin}"
        for each in (blended, boss)
    ]
    assert (await blended.get(f"{sams}?subresources=*"))["statusCode"] == 5
    for operation in ("Subscribe", "PullChat", "AddChat"):
        assert await blended.code(sams, operation, id="1", uri="1") == 5

    await blended.send(f"/workbins/{workbin}", "Subscribe")
    chat = await accepted(boss, Media.CHAT, to="supervisor")
    assert await boss.code(anas, "AddChat", uri=chat["uri"]) == 0
    assert (await blended.heard())[-1]["workbinAgentId"] == "agent"
    assert "chats" not in (await boss.get(f"{sams}?subresources=*"))["workbin"]
    as_printed = await boss.get(f"{anas.removeprefix('/users')}/chat?fields=id")
    assert as_printed == {"statusCode": 7, "chat": [{"id": chat["id"]}]}

    server.centre.work.leave(chat.record.customer)
    assert [each["action"] for each in await blended.heard()] == ["ItemRemoved"]
    assert (await blended.get(f"/workbins/{workbin}/chat"))["paths"] == []


async def test_a_workbin_has_both_names_and_takes_only_media_as_subresources(blended):
    workbin, _ = (await blended.get("/me/workbins?subresources=tweet"))["workbins"]
    assert workbin["name"] == workbin["workbinName"] == "in-progress"
    refusal = await blended.get("/me/workbins?subresources=email,twitter")
    assert (refusal["statusCode"], "'twitter'" in refusal["statusMessage"]) == (2, True)


async def test_figures_of_a_group_or_a_place_need_its_name(blended):
    for kind in ("PlaceGroup", "Place"):
        for code, owner in ((1, {}), (6, {"workbinOwner": "Attic"})):
            asked = {"workbinType": kind, **owner}
            assert await blended.code("/workbins", "RequestAgentStats", **asked) == code
    assert await blended.heard() == []
    await blended.send(
        "/workbins", "RequestAgentStats", workbinType="Place", workbinOwner="SIP_5001"
    )
    assert [each["workbinStats"] for each in await blended.heard()] == [{}]


async def test_a_user_event_reaches_its_subscribers_and_its_author_only_if_asked(blended, boss):
    await log_in(boss)
    for app in (blended, boss):
        await app.send(EVENTS, "Subscribe", topics=["news", "lunch"])
    await boss.send(EVENTS, "Unsubscribe", topics=["lunch"])
    assert await boss.code(EVENTS, "Subscribe", topics=[]) == 10
    for app in (blended, boss):
        await app.heard()

    await blended.send(EVENTS, "Publish", topic="news", content={"n": 1})
    await blended.send(EVENTS, "Publish", topic="lunch", content={"n": 2}, sendToSelf="true")
    for app, content in ((boss, {"n": 1}), (blended, {"n": 2})):
        (event,) = await app.heard()
        assert (event["content"], event["actorId"]) == (content, "agent")


@with_options(missing_features=frozenset({"api-multimedia"}))
async def test_both_take_the_multimedia_feature(desk):
    assert (await desk.get("/me/workbins"))["statusCode"] == 6
    assert await desk.code("/workbins", "RequestAgentStats") == 2
    assert await desk.code(EVENTS, "Subscribe", topics=["news"]) == 2
