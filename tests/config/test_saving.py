import codecs

import pytest

from agent_tui.config.saving import save_profile
from agent_tui.domain.errors import UsageError
from agent_tui_contract.shift import PLUGINS

GENESYS = PLUGINS.named("genesys")
URL = "https://cc.example.com"
WRITTEN = f"""\
# Café
[Profiles.Work]
URL = '{URL}'  # the main one
user = "ana"  # me
extension = 5001
channels = ["voice"]
backend = "genesys"
password_command = "pass show cc"

# When it rings
[Profiles.Work.hooks]
notify = true

# Looks
[screen]
theme = "light"
"""
SAME = {"url": URL, "user": "ana", "extension": "5001", "channels": "voice"}


@pytest.fixture
def path(tmp_path):
    (tmp_path / "config.toml").write_text(WRITTEN, "utf-8")
    return tmp_path / "config.toml"


@pytest.mark.parametrize(
    ("mark", "encoding", "end"),
    [
        (b"", "utf-8", "\n"),
        (codecs.BOM_UTF8, "utf-8", "\r\n"),
        (codecs.BOM_UTF16_LE, "utf-16-le", "\r\n"),
        (b"", "cp1252", "\r\n"),
    ],
)
def test_a_change_leaves_every_other_byte(path, mark, encoding, end):
    path.write_bytes(mark + WRITTEN.replace("\n", end).encode(encoding))
    save_profile(path, "work", GENESYS, SAME | {"user": "zoë", "login_code": "7"})
    expected = WRITTEN.replace('"ana"', '"zoë"').replace('cc"\n', 'cc"\nlogin_code = "7"\n')
    assert path.read_bytes() == mark + expected.replace("\n", end).encode(encoding)


def test_a_new_profile_goes_last_without_secrets_or_defaults(path):
    values = {"url": URL, "password": "plum", "login_password": "pear", "keep_hours": "24"}
    config = save_profile(path, 'a.b "c"', GENESYS, values | {"extension": ""})
    assert path.read_text("utf-8").startswith(WRITTEN)
    assert (config.profile, config.values) == ('a.b "c"', {"backend": "genesys", "url": URL})


def test_an_emptied_value_is_removed(path):
    assert "extension" not in save_profile(path, "work", GENESYS, SAME | {"extension": ""}).values


@pytest.mark.parametrize(
    "text",
    [
        '[profiles]\nwork = { url = "http://a", user = "x" }',
        'profiles.work.url = "http://a"\nprofiles.work.user = "x"',
        '[profiles.work]\nuser = "x"\n[screen]\n[profiles.work.hooks]\n[profiles.b]',
        "[profiles.work]\nextension = 05001",
    ],
)
def test_other_layouts_are_changed_too(path, text):
    path.write_text(text)
    values = {"url": URL, "extension": "7"}
    assert save_profile(path, "work", GENESYS, values).values == values | {"backend": "genesys"}


@pytest.mark.parametrize(
    ("text", "values", "problem"),
    [
        ("[profiles.work", SAME, "config.toml"),
        ('profiles = { old = { user = "x" } }', SAME, "edit it by hand"),
        ("", {"user": "ana"}, "needs a server"),
        ("", {"url": "https://ana:plum@cc.example.com"}, "Take the password out of url"),
        ("", SAME | {"proxy": "http://ana:plum@proxy"}, "Take the password out of proxy"),
        ("", SAME | {"transport": "pigeon"}, "can't be 'pigeon'"),
    ],
)
def test_a_refusal_leaves_the_file_alone(path, text, values, problem):
    path.write_text(text)
    with pytest.raises(UsageError, match=problem):
        save_profile(path, "work", GENESYS, values)
    assert path.read_text() == text


def test_a_full_disk_leaves_the_file_and_no_litter(path, monkeypatch):
    def fail(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", fail)
    with pytest.raises(UsageError, match="No space left"):
        save_profile(path, "other", GENESYS, SAME)
    assert (path.read_text("utf-8"), list(path.parent.iterdir())) == (WRITTEN, [path])


def test_a_link_and_its_permissions_stay(path):
    path.chmod(0o640)
    (link := path.with_name("link.toml")).symlink_to(path)
    save_profile(link, "other", GENESYS, SAME)
    assert link.is_symlink()
    assert "other" in path.read_text("utf-8")
    assert path.stat().st_mode & 0o777 == 0o640
