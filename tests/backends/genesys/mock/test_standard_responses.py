from agent_tui.domain.media import Media
from agent_tui_genesys.mock.identifiers import interaction_id
from tests.backends.genesys.mock.application import CUSTOMER

UCS = "/platform/contactserver"
WHOLE = {"returnChildrenCategories": True, "returnChildrenSRInfo": True}


async def data(desk, operation, **parameters):
    reply = await desk.post(f"{UCS}/{operation}", parameters or None)
    assert reply["statusCode"] == 0, reply
    return reply["data"]


def responses_in(category):
    """The id of each, by name."""
    listed = category.get("childrenStdResponses", [])
    ids = {each["theName"]: each["standardResponseId"] for each in listed}
    for child in category.get("childrenCategories", []):
        ids |= responses_in(child)
    return ids


async def library(desk, operation="RequestGetCategory", parts=WHOLE):
    (root,) = (await data(desk, "GetApprovedRootCategories"))["categories"]
    tree = await data(desk, operation, categoryId=root["categoryId"], **parts)
    return responses_in(tree["category"])


async def test_the_library_is_browsed_down_to_a_document(desk):
    roots = (await data(desk, "RequestGetRootCategories"))["categories"]
    assert [each["status"] for each in roots] == ["Approved", "NotApproved"]
    assert (await data(desk, "RequestGetRootCategories", language="Welsh"))["categories"] == []
    everything, approved = await library(desk), await library(desk, "GetApprovedCategory")
    assert everything.keys() - approved.keys() == {"Instant refund"}
    assert await library(desk, parts={}) == {}

    asked = {"standardResponseId": approved["How to return an item"], "attachments": True}
    response = (await data(desk, "RequestGetStandardResponse", **asked))["standardResponse"]
    assert "<$ Contact.FullName $>" in response["body"]
    (attachment,) = response["attachments"]
    document = await desk.request("POST", f"{UCS}/GetDocument/{attachment['documentId']}")
    assert (await document.text()).startswith("Order:")
    assert document.content_length == attachment["theSize"]
    assert (await desk.post(f"{UCS}/GetDocument/1", None))["statusCode"] == 6


async def test_a_response_is_filled_in_and_its_use_is_counted(desk, server, ana, face):
    ids = await library(desk)
    chat = server.centre.messaging.start(ana, Media.SMS, CUSTOMER, "Zoë <Adler>").interaction
    identity = {"chatId": interaction_id(chat)}

    async def render(name, **more):
        return await desk.post(f"{UCS}/RenderStandardResponse/{ids[name]}", identity | more)

    assert await render("Greeting") == {"body": "Hello Zoë, this is Ana. How can I help?"}
    assert "Dear Zoë &lt;Adler&gt;," in (await render("How to return an item"))["body"]
    assert "Dear Zoë <Adler>," in (await render("How to return an item", usePlainText=True))["body"]
    assert (await render("Tracking number"))["body"].endswith("is None.")
    filled = await render("Tracking number", customProperties={"Parcel": "P-9"})
    assert filled["body"].endswith("is P-9.")
    assert (await render("Refund on its way"))["statusCode"] == 2
    server.centre.work.replace_data(chat, {"Account": "31"})
    assert "account 31." in (await render("Refund on its way"))["body"]
    assert (await render("Greeting", chatId="1"))["statusCode"] == 6
    assert (await render("Greeting", chatId=None))["statusCode"] == 1

    await data(desk, f"ReportStandardResponseUsage/{ids['Greeting']}", **identity)
    draft = await desk.post(f"{UCS}/ReportStandardResponseUsage/{ids['Instant refund']}", identity)
    assert draft["statusCode"] == 2
    assert face.site.ucs.usage == {(ids["Greeting"], "SystemAutoResponse"): 1}
    assert face.site.digital.case(chat).responses_used == list(face.site.ucs.usage)


async def test_each_agent_has_favourites_of_their_own(desk, other_desk):
    async def favourites(whose):
        listed = (await data(whose, "GetStandardResponseFavorites/"))["standardResponses"]
        return [each["theName"] for each in listed]

    ids = await library(desk)
    for name in ("Greeting", "Goodbye"):
        await data(desk, f"AddStandardResponseFavorite/{ids[name]}")
    assert (await favourites(desk), await favourites(other_desk)) == (["Greeting", "Goodbye"], [])
    await data(desk, f"DeleteStandardResponseFavorite/{ids['Greeting']}")
    assert await favourites(desk) == ["Goodbye"]
    await data(desk, "DeleteAllStandardResponseFavorites")
    assert await favourites(desk) == []
