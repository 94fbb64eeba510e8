"""The boxes of the login form for one backend."""

from collections.abc import Mapping
from itertools import dropwhile

from textual.app import ComposeResult
from textual.containers import VerticalGroup
from textual.widget import Widget

from agent_tui.backend.plugin import Plugin
from agent_tui.backend.settings import Setting
from agent_tui.domain.text import one_line
from agent_tui.ui.text import plain
from agent_tui.ui.widgets.choice import Choice
from agent_tui.ui.widgets.field import Field, TextBox
from agent_tui.ui.widgets.flat_button import FlatButton

FOLDED = "\N{BLACK RIGHT-POINTING TRIANGLE} More settings"
UNFOLDED = "\N{BLACK DOWN-POINTING TRIANGLE} More settings"


def _everyones(plugin: Plugin) -> tuple[Setting, ...]:
    extension = "Your phone's extension." + ("" if plugin.needs_extension else " Optional here.")
    return (
        Setting(key="url", label="Server", help=f"Such as {plugin.example_url}", required=True),
        Setting(key="user", label="User", help="Your login on that server.", required=True),
        Setting(key="password", label="Password", help="It is never put in a file.", secret=True),
        Setting(
            key="extension", label="Extension", help=extension, required=plugin.needs_extension
        ),
    )


class ConnectionFields(VerticalGroup):
    def __init__(self, plugin: Plugin, values: Mapping[str, str]) -> None:
        super().__init__()
        self.plugin = plugin
        self._settings = {each.key: each for each in (*_everyones(plugin), *plugin.all_settings)}
        self._at_first = {
            key: _first_value(each, values.get(key, "")) for key, each in self._settings.items()
        }
        for_customers = (each.key for each in plugin.customer_settings if each.key in values)
        self._at_first |= {key: values[key] for key in for_customers}  # the API explorer needs them
        self._on_hand: Mapping[str, str] = {}
        self._boxes: dict[str, TextBox | Choice] = {}
        self._usual = self._new_rows(advanced=False)
        self._advanced = VerticalGroup(id="advanced")
        """Filled when it is first unfolded: its rows would be most of the form's cost."""
        self._advanced.display = False
        self._more = FlatButton(FOLDED, lambda: self.call_later(self._toggle), classes="fold")

    def compose(self) -> ComposeResult:
        yield from self._usual
        yield from (self._more, self._advanced)

    @property
    def values(self) -> dict[str, str]:
        return self._at_first | {key: box.value for key, box in self._boxes.items()}

    def show_on_hand(self, remarks: Mapping[str, str]) -> None:
        """Say where the secrets that need no typing come from."""
        self._on_hand = remarks
        for key in self.plugin.secret_keys:
            if isinstance(box := self._boxes.get(key), TextBox):
                box.placeholder = remarks.get(key, "")

    def help_for(self, widget: Widget) -> str:
        around = widget.ancestors_with_self
        return next((self._settings[k].help for k, box in self._boxes.items() if box in around), "")

    def focus_on(self, key: str) -> None:
        key = self.plugin.replaced(self.values).get(key, key)
        if key not in self._settings:
            return
        if self._settings[key].advanced and not self._advanced.display:
            self.call_later(self._toggle)
            self.call_later(self.focus_on, key)
        else:
            self.screen.set_focus(self._boxes[key])
            self.call_after_refresh(self._boxes[key].scroll_visible, animate=False)

    def focus_first_missing(self) -> None:
        self.focus_on(next(iter(self._missing()), "password"))

    def focus_missing_after(self, box: Widget) -> bool:
        """Move on to the next box that must be filled in, if there is one."""
        after = list(dropwhile(lambda key: self._boxes.get(key) is not box, self._settings))[1:]
        later = [key for key in self._missing() if key in after]
        if later:
            self.focus_on(later[0])
        return bool(later)

    def set_password(self, password: str) -> None:
        self._boxes["password"].value = password

    def forget_secrets(self) -> None:
        for key in self.plugin.secret_keys:
            self._at_first[key] = ""
            if key in self._boxes:
                self._boxes[key].value = ""

    async def _toggle(self) -> None:
        if not self._advanced.children:
            await self._advanced.mount_all(self._new_rows(advanced=True))
            self.show_on_hand(self._on_hand)
        self._advanced.display = not self._advanced.display
        self._more.show(plain(UNFOLDED if self._advanced.display else FOLDED))
        self.call_after_refresh(self._more.scroll_visible, top=True, animate=False)

    def _missing(self) -> list[str]:
        values = self.values
        values |= self._on_hand
        replaced = self.plugin.replaced(values)
        return [
            key
            for key, each in self._settings.items()
            if (each.required or key == "password")
            and not (values[key] or each.default or key in replaced)
        ]

    def _new_rows(self, *, advanced: bool) -> list[Field]:
        wanted = [each for each in self._settings.values() if each.advanced == advanced]
        self._boxes |= {each.key: _box(each, self._at_first[each.key]) for each in wanted}
        return [Field(each.label, self._boxes[each.key]) for each in wanted]


def _first_value(setting: Setting, given: str) -> str:
    if setting.choices:
        return given or setting.default or setting.choices[0]
    return given if setting.secret else one_line(given)


def _box(setting: Setting, value: str) -> TextBox | Choice:
    if setting.choices:
        choices = (*setting.choices, value)  # a wrong one stays, to be told of
        return Choice({each: each for each in choices}, value)
    return TextBox(value, placeholder=setting.default, secret=setting.secret)
