"""Applies a user's grants, which the server can't: most commands name no user."""

from collections.abc import Collection, Sequence

from agent_tui_interact.api.grants import SupervisionGrant

TO_SEE_SERVICES = (SupervisionGrant.SERVICES_SUPERVISION, SupervisionGrant.ALL_SERVICES_SUPERVISION)
TO_SEE_AGENTS = (SupervisionGrant.AGENTS_SUPERVISION, SupervisionGrant.ALL_AGENTS_SUPERVISION)


def lacking(
    user: str, held: Collection[SupervisionGrant], deed: str, any_of: Sequence[SupervisionGrant]
) -> str:
    """A sentence that names the grant to ask for, or nothing if one is held."""
    if any(grant in held for grant in any_of):
        return ""
    return f"{user} may not {deed}; ask your administrator for the grant {' or '.join(any_of)}."
