"""Everything that is needed to sign in."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from agent_tui.domain.password import Password

NO_PROXY = "none"


@dataclass(frozen=True, slots=True, kw_only=True)
class Network:
    """The way to a server: whom to trust, how to prove who is asking, and through which proxy."""

    ca_file: str = ""
    """Without one, the system's authorities are trusted."""
    client_certificate: str = ""
    client_key: str = ""
    """Without one, the key is in the certificate's file."""
    key_passphrase: str = field(default="", repr=False)
    proxy: str = ""
    """A URL, or `NO_PROXY`. Without either, the environment decides."""
    proxy_password: str = field(default="", repr=False)


USUAL_NETWORK = Network()


@dataclass(frozen=True, slots=True, kw_only=True)
class Connection:
    backend: str
    url: str
    user: str
    password: Password = field(repr=False, compare=False)
    extension: str = ""
    settings: Mapping[str, str] = field(default_factory=dict, repr=False)
    """A value for every setting that the backend declares, secrets among them."""
    network: Network = USUAL_NETWORK
