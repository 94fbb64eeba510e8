import pytest

from agent_tui.backend.settings import SettingError
from agent_tui.domain import commands
from agent_tui.domain.agent import Availability
from agent_tui.domain.chat_commands import StartChat
from agent_tui.domain.destination import Destination
from agent_tui.domain.errors import RefusedError
from agent_tui.domain.interaction import InteractionState
from agent_tui.domain.media import Media


async def test_the_login_settings_are_sent(site, face):
    login = {"place": "SIP_6001", "login_code": "88", "login_password": "pin", "queue": "1001"}
    shift = await site.sign_in(channels="Voice, chat", **login)
    assert shift.state.agent.extension == "6001"
    assert face.sent("StartContactCenterSession") == [
        {
            "operationName": "StartContactCenterSession",
            "channels": ["voice", "chat"],
            "place": "SIP_6001",
            "loginCode": "88",
            "agentLoginPassword": "pin",
            "queue": "1001",
        }
    ]


async def test_no_extension_is_needed(site):
    assert (await site.sign_in(extension="")).state.agent.extension == "5001"


async def test_someone_elses_extension_is_refused(site):
    with pytest.raises(RefusedError, match=r"5002 is not one of yours \(5001\)"):
        await site.sign_in(extension="5002")
    assert site.agent.presence is Availability.OFFLINE


@pytest.mark.parametrize(("channels", "words"), [("chat", "include voice"), ("voice,cat", "chat")])
async def test_wrong_channels_are_named(site, channels, words):
    with pytest.raises(SettingError, match=words):
        site.desk(channels=channels)


async def test_the_name_can_be_under_another_key(site):
    shift = await site.sign_in(name_key="Nome")
    site.call(data={"Nome": "João Prado"})
    assert (await shift.until_state(InteractionState.RINGING)).customer.name == "João Prado"


@pytest.mark.parametrize(
    ("queues", "required"), [("all", True), ("1001", True), ("BILLING", True), ("Sales", False)]
)
async def test_a_strict_queue_is_named_in_several_ways(site, queues, required):
    shift = await site.sign_in(require_disposition=queues)
    site.hang_up(await shift.answer("Billing"))
    wrapping = await shift.until_state(InteractionState.WRAP_UP)
    assert wrapping.wrap_up.disposition_required is required


async def test_with_voice_alone_no_multimedia_feature_is_used(site, server):
    shift = await site.sign_in(channels="voice")
    await shift.do(commands.GoReady())
    await shift.do(commands.SetDoNotDisturb(on=True))
    assert site.agent.do_not_disturb
    assert not [each for each in server.gateway.journal if "channels." in (each.operation or "")]


async def test_a_break_covers_every_channel_and_voice_can_go_ready_alone(site):
    shift = await site.sign_in(channels="voice,chat,email")
    await shift.do(commands.GoReady())
    await shift.do(commands.GoNotReady())
    await shift.do(commands.SetChannel(Media.VOICE, ready=True))
    expected = {Media.VOICE: True, Media.CHAT: False, Media.EMAIL: False}
    assert shift.state.agent.channels == site.agent.channels == expected


async def test_an_instant_message_reaches_a_desk_that_has_voice_alone(site):
    shift = await site.sign_in(channels="voice")
    colleague = await site.sign_in("supervisor", channels="voice,im")
    await colleague.do(StartChat(Destination(shift.state.agent.extension)))
    await shift.until(lambda: shift.interaction)
    assert shift.interaction.media is Media.IM
