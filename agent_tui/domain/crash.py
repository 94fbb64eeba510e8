"""What is told of a bug."""

from traceback import format_exception

from agent_tui.domain.secrets import masked


def crash_report(error: BaseException) -> str:
    """With no local variables: one may hold a secret that is half typed, or a customer's words."""
    return masked("".join(format_exception(error)), strictly=True)


def cause_of(error: BaseException) -> str:
    """For the middle of a sentence."""
    return masked(repr(error), strictly=True)
