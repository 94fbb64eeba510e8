"""Sending and saving files with `agent-tui api call`."""

from datetime import timedelta

from agent_tui.domain.media import Media
from agent_tui_contract.shift import open_site
from agent_tui_genesys.api import chat, voice
from agent_tui_genesys.api.client import client_for
from tests.cli.test_api import call_on

__all__ = ["call_on"]

CONTENT = bytes(range(256))


async def test_a_file_is_sent_to_a_genesys_chat_and_saved_from_it(call_on, clock, tmp_path):
    source, copy = tmp_path / "a.bin", tmp_path / "copy"
    source.write_bytes(CONTENT)
    async with (
        open_site("genesys", clock) as site,
        client_for(site.plugin.connection(site.values())) as client,
    ):
        await client.call(voice.StartContactCenterSession(channels=["chat"]))
        site.write_in(Media.CHAT)
        [offer] = (await client.call(chat.GetChats())).items
        await client.call(chat.Accept(id=offer.id))
        await call_on(site, "chat.AddNewAttachment", f"id={offer.id}", f"file={source}")
        [stored] = (await client.call(chat.GetChats())).items[0].attachments
        names = f"id={offer.id}", f"attachmentId={stored.id}"
        outcome = await call_on(site, "chat.GetAttachment", *names, "--save", str(copy))
    assert outcome.json == {"saved": str(copy), "bytes": len(CONTENT)}
    assert copy.read_bytes() == CONTENT


async def test_a_file_is_saved_from_interact_and_never_over_another(call_on, clock, tmp_path):
    source, copy = tmp_path / "a.bin", tmp_path / "copy"
    source.write_bytes(CONTENT)
    async with open_site("interact", clock) as site:
        [stored] = (await call_on(site, "file.upload_email", f"file={source}")).json["files"]
        words = "file.download", f"file_id={stored['uuid']}", "--save", str(copy)
        assert (await call_on(site, *words)).status == 0
        again = await call_on(site, *words)
    assert (again.status, copy.read_bytes()) == (2, CONTENT)
    assert "exists" in again.err


async def test_a_recording_is_saved_from_interact(call_on, clock, tmp_path):
    operator, day = "operator=supervisor", clock.now().date() - timedelta(days=1)
    async with open_site("interact", clock) as site:
        listed = await call_on(site, "recorder.get_list", "agent=agent", f"date={day}", operator)
        ids = (f"{name}={listed.json['records'][0][name]}" for name in ("entity_id", "record_id"))
        record = await call_on(site, "recorder.get_record", *ids, operator, "recover=true")
        words = "recorder.get_record_content", f"session_id={record.json['session_id']}"
        await call_on(site, *words, "--save", str(tmp_path / "call.wav"))
    assert (tmp_path / "call.wav").read_bytes().startswith(b"RIFF")
