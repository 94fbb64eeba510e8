"""The roles of "Working with roles", which say what a user may do."""

from enum import StrEnum


class Role(StrEnum):
    AGENT = "ROLE_AGENT"
    SUPERVISOR = "ROLE_SUPERVISOR"
    ADMIN = "ROLE_ADMIN"
    API_USER = "ROLE_APIUSER"
    """A program's account, with an administrator's rights."""

    @property
    def word(self) -> str:
        """As the option `htcc/roles` has it."""
        return self.removeprefix("ROLE_").title()
