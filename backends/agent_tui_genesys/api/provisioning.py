"""What the requests that create and assign resources share (Return Values)."""

from typing import Generic, Self

from pydantic import model_validator

from agent_tui_genesys.api.message import Command, Located, R, Reply


class Created(Reply, Located):
    """Its `uri` or its `path` names the new resource in an assignment."""


class OnSeveral(Command[R], Generic[R]):
    """Names resources by URI, by path, or some in each way."""

    uris: list[str] | None = None
    paths: list[str] | None = None

    @property
    def names_any(self) -> bool:
        return bool(self.uris or self.paths)

    @model_validator(mode="after")
    def _names_something(self) -> Self:
        """The manual does not say what a DELETE that names nothing would remove."""
        if not self.names_any:
            raise ValueError("give at least one resource in uris or paths")
        return self
