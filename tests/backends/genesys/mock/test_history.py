from agent_tui.domain.media import Media
from tests.backends.genesys.mock.application import CUSTOMER, call_in
from tests.backends.genesys.mock.digital import WIRE, accepted

INTERACTIONS = "/ucs/interactions"


async def ask(desk, path, operation, **parameters):
    """The notification that answers the request."""
    reference = (await desk.send(path, operation, **parameters))["referenceId"]
    (event,) = (each for each in await desk.heard() if each.get("referenceId") == reference)
    return event


async def identify(desk, **parameters):
    return await ask(desk, "/contacts/ucs", "IdentifyUCSContact", **parameters)


async def history_of(desk, contact, **parameters):
    path = f"/ucs/contacts/{contact}/interactions"
    return (await ask(desk, path, "RetrieveContactHistory", **parameters))["interactions"]


async def content_of(desk, listed):
    return await ask(desk, f"{INTERACTIONS}/{listed['id']}", "GetInteractionContent")


async def test_a_new_customer_has_a_past_that_can_be_searched_and_read(desk, server):
    unknown = await identify(desk, phoneNumber=CUSTOMER, createContactEnabled="false")
    assert "contactId" not in unknown
    call_in(server)
    known = await identify(desk, phoneNumber="+1 (202) 555-0142", createContactEnabled="false")
    past = await history_of(desk, known["contactId"])
    dates = [each["startDate"] for each in past]
    assert len(past) in {2, 3}
    assert dates == sorted(dates, reverse=True)
    assert await history_of(desk, known["contactId"], sort="asc") == past[::-1]
    assert await history_of(desk, known["contactId"], fromDate=dates[0][:10]) == past[:1]
    assert await history_of(desk, known["contactId"], toDate=dates[-1][:10]) == past[-1:]

    (chat,) = await history_of(desk, known["contactId"], mediaType="chat")
    content = await content_of(desk, chat)
    assert (chat["mediaType"], content["interaction"]["mediaType"]) == ("Chat", "chat")
    said = [each["from"] for each in content["messages"] if each["type"] == "Text"]
    assert [each["type"] for each in said] == ["Customer", "Agent", "Customer"]
    assert said[0]["nickname"] == "Maria Lima"


async def test_finished_work_in_any_medium_joins_one_customers_history(desk, server, ana, clock):
    call, centre = await desk.talking(), server.centre
    details = {"status": "InProcess", "phoneNumber": CUSTOMER, "type": "Inbound"}
    record = await ask(desk, INTERACTIONS, "FindPhoneCall", callId=call["id"], **details)
    record_path = f"{INTERACTIONS}/{record['interactionId']}"
    await ask(desk, record_path, "SetCallNote", note="Wants a text")
    clock.advance(45)
    await desk.on(call, "Hangup")
    await desk.become("Ready")

    centre.messaging.say(agent := centre.messaging.start(ana, Media.SMS, CUSTOMER), "As promised")
    centre.messaging.say(agent, "Gold customer", private=True)
    centre.work.leave(agent)

    mine = (await ask(desk, INTERACTIONS, "RetrieveAgentHistory"))["interactions"]
    texts, called = mine
    assert (called["id"], called["comment"]) == (record["interactionId"], "Wants a text")
    assert (called["callDuration"], called["ownerInformation"]["userName"]) == (45, "agent")
    assert (await history_of(desk, texts["contactId"]))[:2] == mine
    said = [each for each in (await content_of(desk, texts))["messages"] if "text" in each]
    assert [each["visibility"] for each in said] == ["All", "Agents"]

    search = {"searchCustomAttributes": {"Account": "7"}, "customAttributes": ["Account"]}
    (found,) = (await ask(desk, INTERACTIONS, "RetrieveInteractionHistory", **search))[
        "interactions"
    ]
    assert (found["id"], found["customAttributes"]) == (called["id"], {"Account": "7"})
    newest = await ask(desk, INTERACTIONS, "RetrieveInteractionHistory", maxSize=1)
    assert newest["interactions"] == [texts]

    other = (await identify(desk, emailAddress="tom@example.com"))["contactId"]
    await ask(desk, record_path, "SetCallContact", contactPath=f"/contacts/{other}")
    assert (await history_of(desk, other))[0]["id"] == called["id"]


async def test_a_bad_parameter_fails_at_once_and_a_bad_id_by_a_notification(desk):
    assert await desk.code(INTERACTIONS, "RetrieveAgentHistory", fromDate="1 May") == 10
    assert await desk.code(INTERACTIONS, "RetrieveAgentHistory", mediaType="voice") == 2
    for path, operation, parameters in (
        ("/ucs/contacts/1/interactions", "RetrieveContactHistory", {}),
        (f"{INTERACTIONS}/1", "GetInteractionContent", {}),
        (INTERACTIONS, "RetrieveAgentHistory", {"source": "archive"}),
    ):
        assert "errorMessage" in await ask(desk, path, operation, **parameters)


async def test_work_in_each_digital_medium_is_in_the_history_while_it_lasts_and_after(blended):
    async def handled():
        found = (await ask(blended, INTERACTIONS, "RetrieveAgentHistory"))["interactions"]
        return {each["id"]: (each["mediaType"].lower(), each["state"]) for each in found}

    for media, (channel, _, _) in WIRE.items():
        item = await accepted(blended, media)
        assert (await handled())[item["id"]] == (channel, "InProcess")
        await item.do("Complete")
        assert (await handled())[item["id"]] == (channel, "Stopped")


async def test_a_call_is_listed_as_the_desktop_recorded_it_until_that_is_completed(desk):
    async def listed():
        found = await ask(desk, INTERACTIONS, "RetrieveAgentHistory", mediaType="call")
        return {each["id"]: each for each in found["interactions"]}[record_id]

    call = await desk.talking()
    details = {"callId": call["id"], "status": "Pending", "phoneNumber": "555", "type": "Consult"}
    record_id = (await ask(desk, INTERACTIONS, "FindPhoneCall", **details))["interactionId"]
    during = await listed()
    assert (during["typeId"], during["phoneNumber"]) == ("Consult", "555")
    await desk.on(call, "Hangup")
    assert (await listed())["state"] == "Pending"
    await ask(desk, f"{INTERACTIONS}/{record_id}", "SetCallCompleted")
    assert (await listed())["state"] == "Stopped"


async def test_a_last_name_identifies_a_contact_unless_it_is_shared(desk):
    first = await identify(desk, emailAddress="a@example.com", lastName="Quist")
    assert (await identify(desk, lastName="quist"))["contactId"] == first["contactId"]
    await identify(desk, emailAddress="b@example.com", lastName="Quist")
    assert "contactId" not in await identify(desk, lastName="Quist")
