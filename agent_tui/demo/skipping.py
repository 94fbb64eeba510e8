"""How much of a script is passed over with a step that can't be played."""

from collections.abc import Sequence

from agent_tui.demo.steps import Caption, Fault, Offer, Show, Step, Traffic

_BEGINS_A_PART = (Offer, Show, Fault, Traffic)


def end_of_part(steps: Sequence[Step], within: int) -> int:
    """Where the next part begins: at its caption, if one leads into it or closes the script."""
    later = range(within + 1, len(steps))
    end = next((each for each in later if isinstance(steps[each].deed, _BEGINS_A_PART)), len(steps))
    return end - 1 if end - 1 in later and isinstance(steps[end - 1].deed, Caption) else end


def end_of_skip(steps: Sequence[Step], lacking: int) -> int:
    """A lacking offer or fault takes its whole part with it. All else stops at the next caption."""
    end = end_of_part(steps, lacking)
    if isinstance(steps[lacking].deed, Offer | Fault):
        return end
    later = range(lacking + 1, end)
    return next((each for each in later if isinstance(steps[each].deed, Caption)), end)
