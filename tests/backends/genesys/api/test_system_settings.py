"""The settings that the server itself acts on."""

import pytest

from agent_tui_genesys.api import access_control, settings, voice
from agent_tui_genesys.api.errors import CommandError
from agent_tui_genesys.api.settings import ReportingName, Shown, VoiceName
from agent_tui_genesys.api.telephony import CallState
from tests.backends.genesys.api.phone import to
from tests.backends.genesys.mock.application import CUSTOMER


async def values(client, query):
    return {each.name: each.value for each in (await client.call(query())).settings}


async def test_the_general_settings_can_only_be_read(admin):
    general = (await admin.call(settings.GetGeneralSettings())).settings
    assert (general.country_code, general.country_digits) == ("US", "1")
    group = {"group_name": "general-settings"}
    with pytest.raises(CommandError):
        await admin.call(settings.UpdateSetting(name="countryCode", value="PT", **group))
    assert (await admin.call(settings.GetSettings(**group))).settings["countryCode"] == "US"


async def test_the_target_service_level_is_changed_within_its_range(admin):
    target = ReportingName.TARGET_SERVICE_LEVEL
    assert (await values(admin, settings.GetReportingSettings))[target] == "80"
    await admin.call(settings.UpdateReportingSetting(name=target, value=85))
    with pytest.raises(CommandError):
        await admin.call(settings.UpdateReportingSetting(name=target, value=101))
    assert (await values(admin, settings.GetReportingSettings))[target] == "85"


async def test_a_filter_chooses_what_a_ringing_call_shows(admin, phone):
    async def toast():
        call = await phone.offered()
        await phone.call_after(voice.Answer(id=call.id))
        await phone.call_after(voice.Hangup(id=call.id), CallState.RELEASED)
        await phone.device_after(voice.Ready())
        return [(each.key, each.display_name) for each in call.toast]

    def showing(label):
        shown = Shown(attached_data_key="Account", display_name=label)
        return {"name": VoiceName.TOAST_FILTER, "value": [shown]}

    await admin.call(settings.CreateVoiceSetting(**showing("Customer")))
    assert await toast() == [("Account", "Customer")]
    await admin.call(settings.UpdateVoiceSetting(**showing("Client")))
    (shown,) = (await values(admin, settings.GetVoiceSettings))[VoiceName.TOAST_FILTER]
    assert (shown.display_name, await toast()) == ("Client", [("Account", "Client")])
    await admin.call(settings.DeleteVoiceSetting(name=VoiceName.TOAST_FILTER))
    assert VoiceName.TOAST_FILTER not in await values(admin, settings.GetVoiceSettings)
    assert await toast() == []


async def test_a_dialled_call_has_the_default_data_under_its_own(admin, phone):
    async def attached(**own):
        dial = voice.Dial(id=phone.id, destination=to(CUSTOMER), user_data=own or None)
        call = await phone.call_after(dial, CallState.DIALING)
        await phone.call_after(voice.Hangup(id=call.id), CallState.RELEASED)
        return call.user_data

    dial = {"operation_name": "Dial"}
    await admin.call(settings.CreateVoiceOperationsSetting(user_data={"Site": "Leeds"}, **dial))
    assert await attached() == {"Site": "Leeds"}
    both = {"Site": "York", "Team": "Amber"}
    await admin.call(settings.UpdateVoiceOperationsSetting(user_data=both, **dial))
    (stored,) = (await admin.call(settings.GetVoiceOperationsSettings())).settings
    assert (stored.operation_name, stored.user_data) == ("Dial", both)
    assert await attached(Team="Jade") == {"Site": "York", "Team": "Jade"}
    await admin.call(settings.DeleteVoiceOperationsSetting(**dial))
    assert await attached() == {}


async def test_the_allowed_origins_are_set_replaced_whole_and_removed(admin):
    def origins(*listed):
        return {"settings": access_control.Origins(value=listed)}

    desk, anywhere = "https://desk.example.com", "https://*.example.org"
    await admin.call(access_control.Create(**origins(desk)))
    assert await values(admin, access_control.Get) == {"allowedOrigins": (desk,)}
    await admin.call(access_control.Update(**origins(anywhere)))
    with pytest.raises(CommandError):
        await admin.call(access_control.Update(**origins("*")))
    assert await values(admin, access_control.Get) == {"allowedOrigins": (anywhere,)}
    await admin.call(access_control.Delete())
    assert await values(admin, access_control.Get) == {}
