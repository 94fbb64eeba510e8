import pytest

MATCHING = "filterName=NamesOrPhoneNumberMatches&filterParameters="


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("type=Queue&channel=voice", ["Billing", "Sales", "Support"]),
        ("type=Queue&channel=smssession", ["SMS support", "SMS sales"]),
        ("availability.channels.facebooksession=true", ["ben.okafor"]),
        ("type=User&sortBy=name&order=Descending", ["supervisor", "ben.okafor", "agent"]),
        ("phoneNumber=1002,5003", ["ben.okafor", "Sales"]),
        ("includeBusinessUnits=Am*", ["agent", "ben.okafor"]),
        ("type=User&excludeBusinessUnitsExactMatch=Amber", ["supervisor"]),
        ("roles=ROLE_SUPERVISOR", ["supervisor"]),
        ("availability.channels.voice=true", ["ben.okafor"]),
        ("availability.channels.fax=false", ["agent", "supervisor"]),
        ("lastName=Okafor", ["ben.okafor"]),
        (f"{MATCHING}*OKA*", ["ben.okafor"]),
        (f"{MATCHING}s*,10*", ["Sales", "Support"]),
        (f"{MATCHING}[bs]*", []),
    ],
)
async def test_contacts_are_filtered(app, query, names):
    assert [each["name"] for each in (await app.get(f"/contacts?{query}"))["contacts"]] == names


async def test_a_page_tells_the_total(app):
    page = await app.get("/contacts?channel=voice&offset=3&limit=1")
    assert (page["totalCount"], [each["phoneNumber"] for each in page["contacts"]]) == (6, ["1001"])


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("limit=101", 10),
        ("type=Robot", 2),
        ("filterName=NamesOrPhoneNumberMatches", 1),
        ("roles=ROLE_ROBOT", 2),
        ("availability.channels.voice=maybe", 10),
    ],
)
async def test_a_bad_query_is_refused(app, query, code):
    assert (await app.get(f"/contacts?{query}"))["statusCode"] == code


async def test_only_someone_who_is_logged_in_has_availability(desk):
    await desk.become("Ready")
    await desk.talking()
    ana, sam, ben = (await desk.get("/contacts?type=User"))["contacts"]
    voices = [each["availability"]["channels"][0] for each in (ana, ben)]
    states = [(voice["available"], voice["userActivity"]) for voice in voices]
    assert states == [(False, "Busy"), (True, "Idle")]
    assert "availability" not in sam
