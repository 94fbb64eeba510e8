"""The failures that a user is told about. Each message is a plain sentence: cause, then mend."""

from agent_tui.domain.secrets import masked


class AgentTuiError(Exception):
    """Any failure that is not a bug."""


class UsageError(AgentTuiError):
    """An argument, a setting or a parameter is wrong. Nothing was sent."""


class ServerError(AgentTuiError):
    """Talking to a server failed."""

    retry_after: float | None = None
    """The seconds for which the server has asked to be left alone."""

    def __str__(self) -> str:
        """A server may repeat a secret in the reason that it gives."""
        return masked(super().__str__())


class UnreachableError(ServerError):
    """The server gave no answer, or said that it is out of service. A later try may work."""


class InDoubtError(ServerError):
    """The request may have reached the server, and been carried out. A second could double it."""


class UnansweredError(UnreachableError, InDoubtError):
    """The request went out, and no word came of how it ended."""


class NotYetError(UnreachableError):
    """The server still holds an earlier sign-in, and will let it go: a wait, not a fault."""

    def __init__(self, message: str, seconds: float) -> None:
        super().__init__(message)
        self.seconds = seconds
        """How much longer it may take."""


class UnconfirmedError(ServerError):
    """The desk could not find out whether a command was carried out. The agent must decide."""


class CertificateError(ServerError):
    """The server could not prove who it is."""


class ClientCertificateError(ServerError):
    """The server wants this machine to prove who it is, and it could not."""


class ProxyError(ServerError):
    """The proxy will not pass a request on. Trying again could lock its account."""


class CredentialsError(ServerError):
    """The user, the password or another secret is wrong. Trying again could lock the account."""


class WrongPasswordError(CredentialsError):
    """The user's own password may be the cause, so another is worth asking for."""


class NewPasswordNeededError(CredentialsError):
    """The password is right, but the server lets the user in only once they have changed it."""


class SessionExpiredError(ServerError):
    """The server has forgotten this sign-in."""


class DismissedError(SessionExpiredError):
    """The server has told this client not to come back by itself."""


class RefusedError(ServerError):
    """The server understood the request, and said no."""


class ProtocolError(ServerError):
    """The server's answer is not what its manual describes."""


class UnreadableError(ProtocolError, InDoubtError):
    """An answer came, but not even a yes or a no can be made out."""
