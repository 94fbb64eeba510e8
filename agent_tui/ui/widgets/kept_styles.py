"""For a widget that is repainted at each key or message."""

from rich.style import Style
from textual.widget import Widget


class KeptStyles(Widget):
    """Keeps the styles of its parts until they change. Textual works them out for each repaint."""

    _kept_styles: dict[tuple[object, ...], Style] | None = None

    def get_component_rich_style(
        self, *names: str, partial: bool = False, default: Style | None = None
    ) -> Style:
        self._kept_styles = kept = self._kept_styles or {}
        if (key := (names, partial, default)) not in kept:
            kept[key] = super().get_component_rich_style(*names, partial=partial, default=default)
        return kept[key]

    def notify_style_update(self) -> None:
        super().notify_style_update()
        self._kept_styles = None
