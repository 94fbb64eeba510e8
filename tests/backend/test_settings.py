import pytest

from agent_tui.backend.settings import SettingError, channels_setting, read_channels
from agent_tui.domain.media import Media
from tests.backend.acme import PLUGIN

WHOLE = {"url": "https://acme.example.com", "user": "ana", "extension": "5001", "site": "Porto"}


def connection(**changed):
    return PLUGIN.connection(WHOLE | changed)


def test_padding_is_dropped_from_all_but_secrets():
    made = connection(user=" ana ", site=" Porto\n", password=" open ", pin=" 12")
    assert (made.user, made.password.text) == ("ana", " open ")
    assert (made.settings["site"], made.settings["pin"]) == ("Porto", " 12")


def test_a_key_or_a_choice_is_read_in_any_case():
    made = connection(mode="Poll", proxy=" None")
    assert (made.settings["mode"], made.network.proxy) == ("poll", "none")
    assert PLUGIN.respelt({"MODE": "Poll", "CA-File": "A"}) == {"mode": "poll", "ca_file": "A"}


def test_a_blank_setting_takes_its_default():
    assert connection(mode=" ").settings["mode"] == "push"


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("url", "", r"missing \(--url\)"),
        ("user", " ", r"missing \(--user\)"),
        ("extension", "", "Acme needs an extension"),
        ("site", "", r"Site is missing \(-o site="),
        ("mode", "pol", r"did you mean poll\?"),
        ("pause", "0", "seconds above zero"),
        ("pause", "nan", "seconds above zero"),
        ("pause", "1,5", "Pause can't be '1,5'"),
        ("sight", "Porto", "Acme has no setting 'sight'"),
    ],
)
def test_a_wrong_value_is_explained_and_pointed_to(key, value, words):
    with pytest.raises(SettingError, match=words) as failure:
        connection(**{key: value})
    assert failure.value.key == key


def test_a_setting_can_take_the_place_of_others():
    assert connection(site="", badge="b7").settings["site"] == ""
    assert not PLUGIN.lacks_password({"badge": "b7"})
    assert PLUGIN.lacks_password({"badge": ""})
    with pytest.raises(SettingError, match=r"Site is missing .* badge \(set AGENT_TUI_BADGE\)"):
        connection(site="")


def test_a_secret_is_never_shown():
    assert "4711" not in repr(connection(password="4711", pin="4711"))
    with pytest.raises(SettingError, match="PIN can't be that"):
        connection(pin="x4711")


@pytest.mark.parametrize(
    ("typed", "url"),
    [
        (" https://acme.example.com/ ", "https://acme.example.com"),
        ("http://[::1]:8080/site/", "http://[::1]:8080/site"),
    ],
)
def test_a_url_is_taken_as_it_is_pasted(typed, url):
    assert connection(url=typed).url == url


@pytest.mark.parametrize(
    "url",
    [
        "acme.example.com:8080",
        "ftp://acme.example.com",
        "https://",
        "https://acme.example.com:port",
        "https://acme.example.com:99999",
        "https://[::1",
        "https://acme.example.com/?",
        "https://acme.example.com/#login",
        "https://acme example.com",
        "https://acme.exa\nmple.com",
    ],
)
def test_a_malformed_url_is_shown_an_example(url):
    with pytest.raises(SettingError, match=r"must look like https://acme\.example\.com"):
        connection(url=url)


def test_a_url_must_not_carry_a_password():
    with pytest.raises(SettingError, match="must not hold a user or a password"):
        connection(url="https://ana:4711@acme.example.com")


def test_channels_are_read_in_any_case_and_once_each():
    assert read_channels(" Chat,voice,,chat") == (Media.CHAT, Media.VOICE)


@pytest.mark.parametrize(
    ("typed", "words"),
    [("voice,email", "email is not a channel; choose from chat, voice"), ("chat", "include voice")],
)
def test_channels_are_held_to_what_the_backend_has(typed, words):
    with pytest.raises(SettingError, match=words):
        channels_setting(Media.VOICE, Media.CHAT).read(typed)
