"""What a step may need, and whether a backend has it."""

from agent_tui.domain.commands import Answer, InteractionCommand
from agent_tui.domain.media import Media
from agent_tui.ui.actions import ACTIONS, PALETTE, QUIT
from agent_tui.ui.view import View
from agent_tui.ui.wallboard.actions import BoardAction
from agent_tui.ui.wording import MEDIA

_DESK_ACTIONS = {action.label: action for action in ACTIONS}
_NOT_FOR_SCRIPTS = {PALETTE.label, QUIT.label}
ACTION_LABELS = {*_DESK_ACTIONS, *(action.label for action in BoardAction)} - _NOT_FOR_SCRIPTS


def lack_of(feature: Media | str, view: View) -> str:
    """What the backend lacks of a medium or an action, in words. Empty if it has it."""
    if isinstance(feature, Media):
        return "" if Answer in view.offered_in(feature) else f"no {MEDIA[feature]} offers"
    action = _DESK_ACTIONS.get(feature)
    if action is None or action.needs is None:
        return ""
    if not action.is_known_to(view):
        return f"no {feature}"
    about = view.offer if action.is_for_offer else view.front
    if about and issubclass(action.needs, InteractionCommand):
        media = about.interaction.media
        if action.needs not in view.offered_in(media):
            return f"no {feature} in this {MEDIA[media].lower()}"
    return ""
