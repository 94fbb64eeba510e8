"""The directory, dispositions, and a call's record in the contact server."""

from agent_tui_genesys.api import business_units, contacts, dispositions, ucs_voice, voice
from agent_tui_genesys.api.presence import State
from tests.backends.genesys.mock.application import BEN, CUSTOMER


async def test_contacts_are_filtered_and_paged(client):
    (ben,) = (await client.call(contacts.GetContacts(availability={"voice": True}))).contacts
    assert (ben.numbers, ben.availability.channels[0].user_state.state) == ((BEN,), State.READY)
    away = contacts.GetContacts(availability={"twitter": False}, where={"userName": "supervisor"})
    assert [each.name for each in (await client.call(away)).contacts] == ["supervisor"]
    page = await client.call(contacts.GetContacts(type="Queue", offset=1, limit=1))
    assert (page.total_count, [each.numbers for each in page.contacts]) == (19, [("1002",)])


async def test_the_tree_of_dispositions_holds_those_of_the_list(client):
    listed = (await client.call(dispositions.List())).settings
    groups = (await client.call(business_units.GetBusinessUnits(type="dispositions"))).groups
    (default,) = (group for group in groups if group.default_group)
    root = (await client.call(dispositions.GetTree(id=default.id))).root
    assert [group.name for group in root.groups] == ["Resolved", "Follow-up"]
    assert tuple(code for group in (*root.groups, root) for code in group.dispositions) == listed


async def test_a_disposition_is_set_during_a_call_and_after_it(phone, ana):
    call = await phone.talking()
    about = {"call_uri": call.uri, "call_uuid": call.call_uuid}
    during = voice.SetCallDisposition(id=call.id, disposition="CallBack", **about)
    assert (await phone.call_after(during)).user_data["DispositionCode"] == "CallBack"
    await phone.send(voice.Hangup(id=call.id))
    await phone.send(voice.SetCallDispositionOnDevice(id=phone.id, disposition="SaleMade", **about))
    assert ana.legs[0].disposition.name == "Sale made"


async def test_a_calls_record_is_made_noted_and_completed(phone, face):
    call = await phone.talking()
    details = {"status": "InProcess", "phone_number": CUSTOMER, "type": call.call_type}
    receipt = await phone.send(ucs_voice.FindPhoneCall(call_id=call.id, **details))
    found = await phone.hear(ucs_voice.CreateInteractionResponse)
    assert (found.reference_id, found.is_created) == (receipt.reference_id, True)

    await phone.send(ucs_voice.SetCallNote(interaction_id=found.interaction_id, note="Owed 5 €"))
    assert (await phone.hear(ucs_voice.UcsOperationResponse)).success
    await phone.send(ucs_voice.SetCallCompleted(interaction_id=found.interaction_id))
    record = face.site.call_records[found.interaction_id]
    assert (record.note, record.status) == ("Owed 5 €", "Stopped")


async def test_a_note_on_no_record_fails_by_an_event(phone):
    await phone.send(ucs_voice.SetCallNote(interaction_id="1", note="Lost"))
    assert not (await phone.hear(ucs_voice.UcsOperationResponse)).success
