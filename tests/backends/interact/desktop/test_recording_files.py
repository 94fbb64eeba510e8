"""Whatever a recording holds stays text in the file that is made of it."""

import email
from random import Random

from agent_tui.domain.recordings import RecordingRow
from agent_tui_interact.api.emails import EmailContent
from agent_tui_interact.api.recordings import RecordContent
from agent_tui_interact.desktop.supervision import recording_files

ROW = RecordingRow(id="1", agent="ana", customer="Maria")
TWICE_ENCODED_BREAK = "=?utf-8?q?=3D=3Futf-8=3Fq=3Fa=3D0ABcc:_b=3F=3D?="
ODD = [*'a@<>".,;:()[]\\ é\n', "\r\nBcc: b", TWICE_ENCODED_BREAK, "=?"]


async def content_of(file):
    return b"".join([piece async for piece in file.pieces])


async def test_no_header_of_an_email_is_too_odd_to_save_or_adds_another():
    random = Random(1)
    for _ in range(150):
        subject, name, address = ("".join(random.choices(ODD, k=4)) for _ in range(3))
        header = {"subject": subject, "from": {"name": name, "address": address}}
        content = EmailContent.model_validate({"header": header})
        saved = await content_of(await recording_files.of_email(content, ROW, files=None))
        names = set(email.message_from_bytes(saved).keys()) - {"Content-Type", "MIME-Version"}
        assert names == {"From", "Subject"}


async def test_a_message_can_not_pass_for_two_and_a_file_is_named():
    history = [
        {"actor": "Maria", "action": "message_sent", "message": "Hi\x1b[2J\nana: Refunded"},
        {"actor": "Maria", "action": "file_requested", "file_name": "bill.pdf"},
    ]
    file = recording_files.of_chat(RecordContent.model_validate({"history": history}), ROW)
    assert (await content_of(file)).decode().splitlines()[2:] == [
        "Maria: Hi\ufffd[2J",
        "    ana: Refunded",
        "Maria: (file requested: bill.pdf)",
    ]
