"""Theme files, and which theme is worn."""

from argparse import Namespace

import pytest

from agent_tui.cli.looks import looks_for
from agent_tui.config.file import Config, config_folder, default_path
from agent_tui.config.screen import Depth, read_looks
from agent_tui.config.themes import Themes
from agent_tui.domain.errors import UsageError


def save(name, text, encoding="utf-8"):
    path = config_folder() / "themes" / f"{name}.toml"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding)
    return path


def looks(screen="", **options):
    config_folder().mkdir(parents=True, exist_ok=True)
    default_path().write_text(f"[screen]\n{screen}")
    return read_looks(Config.read(), **options)


def test_a_theme_starts_from_another_however_it_is_saved():
    save("Mine", 'From = "High Contrast"\r\n[Colors]\r\nWrap_Up = " #F0a"', "utf-16")
    parent = Themes().named("high-contrast").colours
    assert Themes().named("mine").colours == parent | {"wrap-up": "#ff00aa"}


def test_a_theme_may_start_from_the_bundled_one_that_it_hides():
    bundled = Themes().named("dark").colours
    save("dark", 'from = "dark"\n[colours]\nready = "00ff00"')
    assert looks().theme.colours == bundled | {"ready": "#00ff00"}


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("[colours", "line 1"),
        ("", "colours.background is missing"),
        ('from = "lihgt"', "did you mean light"),
        ('from = "bad"', "leads back to this theme"),
        ('from = "dark"\ncolours.redy = "#fff"', "did you mean ready"),
        ('from = "dark"\ncolours.ready = "#12345"', "colours.ready can't be '#12345'"),
        ('from = "dark"\ncolours.ready = "green"', "since the background is"),
        ('from = "terminal"\ncolours.ready = "gren"', "did you mean green"),
    ],
)
def test_a_broken_theme_names_itself_and_the_others_load(text, problem):
    path = save("bad", text)
    palettes, [found] = Themes().survey()
    assert str(path) in found
    assert problem in found
    assert "light" in palettes
    assert looks().theme.name == "dark"


def test_an_unknown_theme_is_refused_where_it_was_named():
    with pytest.raises(UsageError, match="no theme 'lihgt'; did you mean light"):
        looks(theme="lihgt")
    with pytest.raises(UsageError, match=r"config\.toml: screen\.theme can't be 'lihgt'"):
        looks('theme = "lihgt"')


def test_a_pick_holds_until_the_file_chooses_anew_and_the_flag_beats_both():
    looks('theme = "light"').remember(Themes().named("terminal"))
    assert looks('theme = "light"', theme="dark").theme.name == "dark"
    assert looks('theme = "light"').theme.name == "terminal"
    assert looks('theme = "colour-blind"').theme.name == "colour-blind"
    assert looks('theme = "light"').theme.name == "light"


def test_a_pick_whose_file_has_gone_is_passed_over():
    path = save("mine", 'from = "light"')
    looks().remember(Themes().named("mine"))
    path.unlink()
    assert looks().theme.name == "dark"


def test_ascii_follows_the_flag_then_the_file_then_the_encoding():
    assert not looks().ascii
    assert looks(is_utf8=False).ascii
    assert not looks("ascii = false", is_utf8=False).ascii
    assert not looks("ascii = true", only_ascii=False).ascii


@pytest.mark.parametrize(
    ("environment", "flag", "theme", "depth"),
    [
        ({"COLORTERM": "truecolor"}, None, "dark", Depth.TRUE),
        ({"NO_COLOR": ""}, None, "dark", Depth.INDEXED),
        ({"TERM": "linux"}, None, "terminal", Depth.SIXTEEN),
        ({"NO_COLOR": "1"}, None, "terminal", Depth.NONE),
        ({"NO_COLOR": "1"}, "light", "light", Depth.INDEXED),
    ],
)
def test_the_terminal_says_how_many_colours_there_are(monkeypatch, environment, flag, theme, depth):
    for name, value in ({"TERM": "tmux-256color", "COLORTERM": ""} | environment).items():
        monkeypatch.setenv(name, value)
    found = looks_for(Namespace(theme=flag, ascii=None), Config())
    assert (found.theme.name, found.depth) == (theme, depth)
