"""The contacts of a campaign."""

import pytest

from agent_tui_interact.api import dialer
from agent_tui_interact.api.errors import InteractError
from agent_tui_interact.api.messages import ErrorType
from agent_tui_interact.api.schedules import Schedule

SURVEYS = {"service": "Surveys"}
SCHEDULE = Schedule(day=9, month=3, year=2099, start={"hour": 8, "min": 0})


def numbered(count):
    return [
        {"item": n, "contact": f"Contact {n:02}", "phone_list_detailed": {"phone": f"048555{n:02}"}}
        for n in range(count)
    ]


async def names_in(client, **query):
    found = dialer.each_contact(client, dialer.GetContact(**SURVEYS, **query))
    return [each.contact async for each in found]


async def test_a_contact_is_created_changed_and_deleted(caller):
    phones = [{"phone": "04855501", "type": "office"}, {"phone": "04855502", "type": "main"}]
    details = {"contact": "João & <Filho>", "complement": "007", "schedule": SCHEDULE}
    made = await caller.call(dialer.CreateContact(**SURVEYS, **details, phone_list_detailed=phones))
    read = dialer.GetContact(id=made.id)
    contact = await caller.call(read)
    assert (contact.contact, contact.complement) == ("João & <Filho>", "007")
    assert [{"phone": each.phone, "type": each.type} for each in contact.phones] == phones
    assert contact.schedule.model_dump() == SCHEDULE.model_dump()

    await caller.call(dialer.UpdateContact(**SURVEYS, id=made.id, contact="Jo", phone_list="0485"))
    contact = await caller.call(read)
    assert contact.contact == "Jo"
    assert [(each.phone, each.type) for each in contact.phones] == [("0485", "others")]

    await caller.call(dialer.DeleteContact(**SURVEYS, id=made.id))
    with pytest.raises(InteractError) as refusal:
        await caller.call(read)
    assert refusal.value.type is ErrorType.NOT_FOUND


async def test_a_number_that_is_waiting_is_refused_only_on_request(caller):
    contact = SURVEYS | {"phone_list": ["04855501"]}
    await caller.call(dialer.CreateContact(**contact))
    await caller.call(dialer.CreateContact(**contact, duplicate=True))
    with pytest.raises(InteractError) as refusal:
        await caller.call(dialer.CreateContact(**contact, duplicate=False))
    assert refusal.value.type is ErrorType.DUPLICATED_NUMBER


def test_the_error_for_a_duplicate_is_read_as_the_manual_misprints_it():
    assert ErrorType("uplicated_number") is ErrorType.DUPLICATED_NUMBER


async def test_an_import_names_the_duplicates_that_it_leaves_out_and_can_overwrite(caller):
    first = await caller.call(dialer.ImportContacts(**SURVEYS, contacts=numbered(1)))
    assert (await caller.call(dialer.GetContact(id=first.initial_id))).contact == "Contact 00"

    more = await caller.call(
        dialer.ImportContacts(**SURVEYS, duplicate=False, contacts=numbered(3))
    )
    assert (more.total, more.count, more.errors) == (3, 2, 1)
    assert [(each.item, each.contact) for each in more.error_list] == [("0", "Contact 00")]

    await caller.call(dialer.ImportContacts(**SURVEYS, mode="overwrite", contacts=numbered(9)[8:]))
    assert await names_in(caller) == ["Contact 08"]


async def test_contacts_are_paged_filtered_and_sorted(caller):
    await caller.call(dialer.ImportContacts(**SURVEYS, contacts=numbered(23)))
    page = await caller.call(dialer.GetContact(**SURVEYS))
    assert (page.total, page.start, page.count, len(page.contacts)) == (23, 1, 10, 10)
    assert await names_in(caller, count=10) == [f"Contact {n:02}" for n in range(23)]
    found = await names_in(
        caller, filter="Contact 2", order_by="contact", direction="desc", count=2
    )
    assert found == ["Contact 22", "Contact 21", "Contact 20"]
