"""The tiles at the top, in digits as large as there is room for."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from itertools import zip_longest

from textual.content import Content

from agent_tui.board.overview import Overview
from agent_tui.board.thresholds import Gauge
from agent_tui.board.trends import Sample
from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.reports import Part
from agent_tui.ui.text import column, plain
from agent_tui.ui.wallboard.columns import LEVELS, STATE_ORDER, Number, figure
from agent_tui.ui.wallboard.drawing import large, large_height, large_width, sparkline
from agent_tui.ui.widgets.readout import Readout
from agent_tui.ui.wording import AVAILABILITIES

GAP = 3
AROUND = 2
"""The rows of a tile's title and of its sparkline."""
LEGEND_WIDTH = 16
SIGNED_IN = STATE_ORDER[:-1]


@dataclass(frozen=True, slots=True)
class Gauged:
    """One of a queue's figures that has a trend."""

    title: str
    gauge: Gauge
    read: Callable[[Figures, datetime], Number]
    widest: str
    """The usual longest text, for which room is kept so that the tiles stand still."""
    top: float | None = None

    def value_in(self, figures: Figures | None, at: datetime) -> float | None:
        value = self.read(figures, at) if figures else None
        return value.total_seconds() if isinstance(value, timedelta) else value


GAUGED = (
    Gauged("Waiting", Gauge.WAITING, lambda each, _: each.waiting, "00"),
    Gauged("Longest wait", Gauge.LONGEST_WAIT, Figures.longest_wait, "00:00"),
    Gauged("Service level", Gauge.SERVICE_LEVEL, lambda each, _: each.shown_level, "100%", 100),
    Gauged("Abandoned", Gauge.ABANDONED, lambda each, _: each.abandoned, "00"),
)


@dataclass(frozen=True, slots=True)
class Tile:
    title: str
    text: str
    colour: str
    needs: int
    """Its width at a scale of one."""
    trend: Callable[[Sample], float | None]
    top: float | None = None
    mark: str = ""


class Headline(Readout):
    ALLOW_SELECT = False

    def __init__(self, overview: Overview, share: float) -> None:
        """It takes up to that `share` of the screen's height."""
        super().__init__()
        self._overview, self._share = overview, share

    def on_resize(self) -> None:
        self.redraw()

    def redraw(self) -> None:
        width = self.size.width
        queues = [self._gauge_tile(each) for each in GAUGED]
        agents = [self._state_tile(each) for each in SIGNED_IN]
        rows = max([[queues + agents], [queues, agents]], key=lambda r: self._scale_for(r, width))
        scale = self._scale_for(rows, width)
        beside_legend = max(self._scale_for([queues], width - LEGEND_WIDTH), 1)
        if scale >= beside_legend:
            blocks = [self._row(tiles, width, scale) for tiles in rows]
            lines = [line for block in blocks for line in (Content(), *block)][1:]
        else:
            row = self._row(queues, width - LEGEND_WIDTH, beside_legend)
            pairs = zip_longest(row, self._legend(len(row)), fillvalue=Content())
            lines = [left + right for left, right in pairs]
        self.styles.height = len(lines) + self.styles.gutter.height
        self.show(Content("\n").join(column(line, width) for line in lines))

    def _gauge_tile(self, gauged: Gauged) -> Tile:
        overview = self._overview
        value = gauged.read(overview.total, overview.moment_of(Part.QUEUES))
        text = figure(value).removeprefix("0") if isinstance(value, timedelta) else figure(value)
        level = overview.alert_book.levels.get((None, gauged.gauge))
        mark, colour = LEVELS[level] if level else ("", "$foreground")
        return Tile(
            gauged.title,
            text,
            "$muted" if overview.is_stale(Part.QUEUES) else colour,
            max(large_width(text), large_width(gauged.widest)),
            lambda sample: gauged.value_in(sample.total, sample.at),
            gauged.top,
            mark,
        )

    def _state_tile(self, availability: Availability) -> Tile:
        symbol, word, _ = AVAILABILITIES[availability]
        text = figure(self._overview.headcount.get(availability))
        return Tile(
            f"{symbol} {word}",
            text,
            self._colour_of(availability),
            large_width(max(str(len(self._overview.board.agents)), "000", key=len)),
            lambda sample: sample.headcount.get(availability),
        )

    def _colour_of(self, availability: Availability) -> str:
        is_stale = self._overview.is_stale(Part.AGENTS)
        return "$muted" if is_stale else AVAILABILITIES[availability][2]

    def _scale_for(self, rows: Sequence[Sequence[Tile]], width: int) -> int:
        """The largest at which they fit, or zero."""
        height = self.app.size.height * self._share
        scale = min(width // sum(tile.needs + GAP for tile in tiles) for tiles in rows)
        while scale and len(rows) * (large_height(scale) + AROUND + 1) - 1 > height:
            scale -= 1
        return scale

    def _row(self, tiles: Sequence[Tile], width: int, scale: int) -> list[Content]:
        spare = width - sum(tile.needs * scale + GAP for tile in tiles)
        widths = [max(tile.needs * scale + spare // len(tiles), 1) for tile in tiles]
        drawn = [
            [column(line, room + GAP) for line in self._lines(tile, room, scale)]
            for tile, room in zip(tiles, widths, strict=True)
        ]
        return [Content().join(parts) for parts in zip(*drawn, strict=True)]

    def _lines(self, tile: Tile, width: int, scale: int) -> Iterator[Content]:
        title = plain(tile.title.upper(), "bold $muted")
        if tile.mark:  # it outranks the end of the title
            mark = plain(f" {tile.mark}", "bold $muted")
            title = title.truncate(width + GAP - len(mark) - 1, ellipsis=True) + mark
        yield title
        if large_width(tile.text) * scale <= width:
            yield from (plain(line, tile.colour) for line in large(tile.text, scale))
        else:
            yield plain(tile.text, f"bold {tile.colour}")
            yield from [Content()] * (large_height(scale) - 1)
        series = self._overview.trends.series(tile.trend, width)
        yield plain(sparkline(series, tile.top), f"dim {tile.colour}")

    def _legend(self, height: int) -> Iterator[Content]:
        """The agents by state, where there is no room for a tile each."""
        headcount = self._overview.headcount
        if height > len(SIGNED_IN) + 1:
            yield plain("AGENTS", "bold $muted")
        yield from [Content()] * (height - len(SIGNED_IN) - 2)
        for availability in SIGNED_IN:
            symbol, word, _ = AVAILABILITIES[availability]
            text = f"{symbol} {word:9}{figure(headcount.get(availability)):>5}"
            yield plain(text, self._colour_of(availability))
        yield Content().join(
            plain("\N{LOWER HALF BLOCK}" * cells, self._colour_of(availability))
            for availability, cells in _shares(headcount, LEGEND_WIDTH)
        )


def _shares(
    headcount: Mapping[Availability, int], width: int
) -> Iterator[tuple[Availability, int]]:
    whole, counted, drawn = sum(headcount.get(each, 0) for each in SIGNED_IN), 0, 0
    for availability in SIGNED_IN if whole else ():
        counted += headcount[availability]
        cells = round(counted / whole * width) - drawn
        drawn += cells
        yield availability, cells
