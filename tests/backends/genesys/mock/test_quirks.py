from tests.backends.genesys.mock.application import CUSTOMER, last_call, path_of, story
from tests.backends.genesys.options import with_options


@with_options(multimedia_down=True)
async def test_a_login_can_succeed_in_part(app, ana):
    await app.fetch_token()
    reply = await app.start(channels=["voice", "chat", "email"])
    assert (reply["statusCode"], reply["succeeded"]) == (7, [{"statusCode": 0, "channel": "voice"}])
    assert [(each["channel"], each["statusCode"]) for each in reply["failed"]] == [
        ("multimedia", 4)
    ]
    assert list(ana.channels) == ["voice"]
    assert (await app.start(channels=["chat"]))["statusCode"] == 4


@with_options(full_keypad=True)
async def test_a_switch_can_take_star_and_hash(desk, ana):
    await desk.on(await desk.talking(), "SendDtmf", digits="*1#")
    assert ana.legs[0].interaction.tones == "*1#"


@with_options(forbids_strangers=True)
async def test_a_stranger_can_be_forbidden(app):
    del app.headers["Authorization"]
    refusal = await app.request("GET", "/me")
    assert (refusal.status, (await refusal.json())["statusCode"]) == (403, 20)


@with_options(passwords_expired=True)
async def test_a_new_password_can_be_demanded(app):
    assert (await app.get("/me"))["statusCode"] == 8


@with_options(bare_login_state=True)
async def test_the_first_state_can_be_bare(desk):
    assert (await desk.device())["userState"] == {"state": "LoggedIn"}
    assert story(await desk.become("NotReady")) == ["Not Ready"]


@with_options(wordless_errors=True)
async def test_an_error_can_have_no_text(desk):
    (error,) = await desk.dial("77")
    assert (error["messageType"], "errorMessage" in error) == ("ErrorMessage", False)


@with_options(participants_as_strings=True)
async def test_participants_can_be_strings(desk):
    call = await desk.offered()
    assert call["participants"] == [call["participantsInfo"][0]["phoneNumber"]] == [CUSTOMER]


@with_options(inner_address="http://inner.invalid:8080")
async def test_links_can_name_an_inner_address(desk):
    call = await desk.offered()
    links = [call["uri"], call["deviceUri"], (await desk.get("/me"))["user"]["uri"]]
    assert {link.partition("/api/v2/")[0] for link in links} == {"http://inner.invalid:8080"}


@with_options(recovery_by_conn_id=True)
async def test_a_recovered_call_can_have_another_id_than_its_events(desk):
    await desk.talking()
    (recovered,) = (await desk.get("/me/calls?fields=*"))["calls"]
    held = last_call(await desk.on(recovered, "Hold"))
    assert held["id"] != recovered["id"]
    assert held["callUuid"] == recovered["callUuid"]


@with_options(sparse_capabilities=True)
async def test_an_operation_can_work_without_being_listed(desk):
    call = await desk.offered()
    assert "Reject" not in call["capabilities"]
    assert story(await desk.on(call, "Reject")) == ["Released"]


@with_options(switched_off={"contacts.GetContacts", "voice.StartCallRecording"})
async def test_a_feature_can_be_switched_off(desk):
    call = await desk.talking()
    assert "StartCallRecording" not in call["capabilities"]
    assert await desk.code(path_of(call), "StartCallRecording") == 6
    assert (await desk.get("/contacts"))["statusCode"] == 6
