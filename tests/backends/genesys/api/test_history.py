"""What is finished goes into a customer's history."""

from agent_tui_contract.shift import OPENING
from agent_tui_genesys.api import chat, ucs_voice, voice
from agent_tui_genesys.api import interaction_history as history
from agent_tui_genesys.api.ucs_voice import MediaType, RecordStatus
from tests.backends.genesys.mock.application import CUSTOMER


async def ask(listener, operation, answer):
    receipt = await listener.send(operation)
    data = await listener.hear(answer)
    assert (data.reference_id, data.error_message) == (receipt.reference_id, "")
    return data


async def test_a_finished_call_is_in_the_history_of_the_customer_it_is_filed_under(phone, clock):
    async def identify(**clues):
        request = ucs_voice.IdentifyUCSContact(**clues)
        return (await ask(phone, request, history.ContactIdentified)).contact_id

    async def past(contact_id):
        search = history.RetrieveContactHistory(id=contact_id, media_type=MediaType.CALL)
        return (await ask(phone, search, history.GetInteractionsHistoryMessage)).found

    call = await phone.talking()
    caller = await identify(phone_number=CUSTOMER, create_contact_enabled=False)
    details = {"status": "InProcess", "phone_number": CUSTOMER, "type": call.call_type}
    find = ucs_voice.FindPhoneCall(call_id=call.id, **details)
    record_id = (await ask(phone, find, ucs_voice.CreateInteractionResponse)).interaction_id
    clock.advance(45)
    await phone.call_after(voice.Hangup(id=call.id))
    await phone.device_after(voice.Ready())
    await phone.send(ucs_voice.SetCallCompleted(interaction_id=record_id, call_duration=45))
    latest = (await past(caller))[0]
    assert (latest.id, latest.state, latest.call_duration) == (record_id, RecordStatus.STOPPED, 45)

    other = await identify(email_address="tom@example.com", create_contact_enabled=True)
    move = ucs_voice.SetCallContact(interaction_id=record_id, contact_path=f"/contacts/{other}")
    assert (await ask(phone, move, ucs_voice.UcsOperationResponse)).success
    assert (await past(other))[0].id == record_id
    assert record_id not in [each.id for each in await past(caller)]


async def test_a_finished_chat_is_in_the_history_with_its_transcript(inbox):
    _, it = await inbox.accepted(chat)
    await inbox.send(chat.SendMessage(text="Refunded", **it))
    await inbox.send(chat.Leave(**it))
    await inbox.send(chat.Complete(**it))
    (listed,) = (await ask(inbox, history.RetrieveAgentHistory(), history.Listing)).found
    details = await ask(inbox, history.GetInteractionContent(id=listed.id), history.Details)
    assert (details.interaction.id, details.interaction.media_type) == (listed.id, MediaType.CHAT)
    assert [each.text for each in details.messages if each.text] == [OPENING, "Refunded"]
