"""How much of a script is passed over when the vendor lacks what a step needs."""

from collections.abc import Sequence

from agent_tui.demo.steps import Caption, Fault, Offer, Show, Step, Traffic

_BEGINS_A_PART = (Offer, Show, Fault, Traffic)


def end_of_skip(steps: Sequence[Step], lacking: int) -> int:
    """The index to go on from.

    A lacking offer takes its whole part with it, but not the caption that leads into the next.
    Anything else takes only the steps up to the next caption.
    """
    is_whole_part = isinstance(steps[lacking].deed, Offer)
    for index in range(lacking + 1, len(steps)):
        deed = steps[index].deed
        is_last_or_leads_in = all(
            isinstance(each.deed, _BEGINS_A_PART) for each in steps[index + 1 : index + 2]
        )
        if isinstance(deed, _BEGINS_A_PART) or (
            isinstance(deed, Caption) and (is_last_or_leads_in or not is_whole_part)
        ):
            return index
    return len(steps)
