"""What the eye makes of a screen: its cells' colours, their contrast, and colour blindness."""

import math

from textual.color import Color, rgb_to_lab

DICHROMACIES = {  # Machado, Oliveira and Fernandes (2009) at full severity, for linear RGB
    "protanopia": ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    "deuteranopia": ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    "tritanopia": ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),
}


def painted(app):
    """Each piece of text on the screen on top, with its widget. What a dialog dims is left out."""
    for widget, (region, clip) in app.screen._compositor.visible_widgets.items():
        if widget is not app.screen and (part := region.intersection(clip)):
            for strip in widget.render_lines(part.translate(-region.offset)):
                yield from ((widget, each) for each in strip if each.style)


def contrast(one, other):
    """As WCAG 2 defines it."""
    darker, lighter = sorted(_dot((0.2126, 0.7152, 0.0722), _linear(c)) for c in (one, other))
    return (lighter + 0.05) / (darker + 0.05)


def difference(one, other, matrix):
    """CIE76, as seen through one of the `DICHROMACIES`."""
    return math.dist(*(rgb_to_lab(_seen(each, matrix)) for each in (one, other)))


def _seen(colour, matrix):
    mixed = (min(max(_dot(row, _linear(colour)), 0), 1) for row in matrix)
    encoded = (12.92 * c if c <= 0.0031308 else 1.055 * c ** (1 / 2.4) - 0.055 for c in mixed)
    return Color(*(round(255 * each) for each in encoded))


def _linear(colour):
    parts = (each / 255 for each in colour)
    return [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in parts]


def _dot(weights, values):
    return sum(weight * value for weight, value in zip(weights, values, strict=True))
