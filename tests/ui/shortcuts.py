"""Work that Textual does again and again in a headless app, and that no test can see."""

import asyncio

from textual._compositor import Compositor
from textual._styles_cache import StylesCache
from textual.css.model import RuleSet
from textual.css.stylesheet import Stylesheet
from textual.pilot import Pilot

PARSED = {}


def take_all(patch):
    _paint_only_when_asked(patch)
    _draw_only_what_changed(patch)
    _parse_each_style_sheet_once(patch)
    _wait_only_for_busy_widgets(patch)


def _paint_only_when_asked(patch):
    """Headless, Textual paints every frame and throws it away."""
    paint = Compositor.render_update

    def paint_if_full(compositor, full=False, **options):
        return paint(compositor, full, **options) if full else None

    patch.setattr(Compositor, "render_update", paint_if_full)


def _draw_only_what_changed(patch):
    """Textual keeps a widget's lines, but works out its colours anew for each look at them."""
    draw = StylesCache.render_widget

    def draw_if_changed(cache, widget, crop):
        is_kept = cache._cache and cache._dirty_lines.isdisjoint(crop.line_range)
        if not (is_kept and getattr(cache, "drawn_for", None) == (crop, widget.outer_size)):
            cache.drawn, cache.drawn_for = draw(cache, widget, crop), (crop, widget.outer_size)
        return cache.drawn

    patch.setattr(StylesCache, "render_widget", draw_if_changed)


def _parse_each_style_sheet_once(patch):
    """Textual keeps what it has parsed for one app and one theme. Here all apps share it."""
    parse, parse_rules = Stylesheet.parse, Stylesheet._parse_rules

    def parse_for_its_theme(sheet):
        sheet.parsed = PARSED.setdefault(tuple(sheet._variables.items()), {})
        parse(sheet)

    def parse_once(sheet, css, **options):
        key = (css, *options.values())
        if key not in sheet.parsed:
            sheet.parsed[key] = parse_rules(sheet, css, **options)
        return sheet.parsed[key]

    patch.setattr(Stylesheet, "parse", parse_for_its_theme)
    patch.setattr(Stylesheet, "_parse_rules", parse_once)
    patch.setattr(RuleSet, "__hash__", object.__hash__)  # by identity as before, but in C


def _wait_only_for_busy_widgets(patch):
    """After each key, the pilot sends a message through every widget, though all are at rest."""
    wait = Pilot._wait_for_screen

    async def wait_if_busy(pilot, *timeout):
        for _ in range(20):
            await asyncio.sleep(0)
            screens = pilot.app.screen_stack[-1:]
            nodes = (node for screen in screens for node in screen.walk_children(with_self=True))
            if all(map(_is_at_rest, (pilot.app, *nodes))):
                return True
        return await wait(pilot, *timeout)

    patch.setattr(Pilot, "_wait_for_screen", wait_if_busy)


def _is_at_rest(node):
    queue = node._message_queue
    return queue.empty() and queue.ready_event._waiters
