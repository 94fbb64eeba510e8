"""Attachments as streams."""

import pytest

from agent_tui.domain.errors import UsageError
from agent_tui.wire.files import save
from agent_tui_genesys.api import chat, me
from agent_tui_genesys.api.errors import NotFoundError

CONTENT = bytes(range(256)) * 1000


async def test_a_file_goes_up_from_the_disk_and_comes_down_to_it(inbox, client, tmp_path):
    _, it = await inbox.accepted(chat)
    source, copy = tmp_path / "março.pdf", tmp_path / "copy"
    source.write_bytes(CONTENT)
    upload = chat.AddNewAttachment(**it, file=source)
    [stored] = (await inbox.events.ask(upload)).data.item.attachments
    assert (stored.name, stored.mime, stored.size) == ("março.pdf", "application/pdf", len(CONTENT))

    query = chat.GetAttachment(**it, attachment_id=stored.id)
    assert await save(client, query, copy) == len(CONTENT)
    assert copy.read_bytes() == CONTENT
    with pytest.raises(UsageError, match="exists"):
        await save(client, query, source)
    assert source.read_bytes() == CONTENT
    with pytest.raises(NotFoundError):
        await save(client, chat.GetAttachment(**it, attachment_id="none"), tmp_path / "lost")
    assert not (tmp_path / "lost").exists()


async def test_a_file_goes_up_from_an_iterator_and_comes_down_to_one(inbox, client):
    async def lines():
        for line in (b"a,b\r\n", b"", b"--\r\n"):
            yield line

    _, it = await inbox.accepted(chat)
    progress = []
    upload = chat.AddNewAttachment(**it, name="rows", mime="text/csv")
    await client.upload(upload, progress.append, pieces=lines())
    [stored] = (await inbox.item(lambda item: item.attachments)).attachments
    async with client.download(chat.GetAttachment(**it, attachment_id=stored.id)) as stream:
        assert b"".join([piece async for piece in stream.pieces]) == b"a,b\r\n--\r\n"
    assert (stored.mime, progress[-1]) == ("text/csv", 9)


async def test_what_cannot_be_sent_or_saved_is_named_before_any_request(client, face, tmp_path):
    for given, words in (
        ({}, "what to send"),
        ({"file": tmp_path, "attachment": b""}, "what to send once"),
        ({"file": tmp_path / "none"}, "can't be read"),
        ({"file": tmp_path}, "can't be read"),
        ({"attachment": b"x"}, "name is missing"),
        ({"attachment": b"x", "name": "a", "mime": "a/b\r\nX: 1"}, "not a media type"),
    ):
        with pytest.raises(UsageError, match=words):
            await client.call(chat.AddNewAttachment(id="7", **given))
    with pytest.raises(UsageError, match="can't be written"):
        await save(client, chat.GetAttachment(id="7", attachment_id="8"), tmp_path / "no" / "a")
    with pytest.raises(UsageError, match="not a file"):
        await save(client, me.Get(), tmp_path / "a")
    assert not face.requests
