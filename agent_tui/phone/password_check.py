"""Tries the password once, before baresip does.

baresip 1.0 answers a refusal with the same password, fifteen times in a moment, which is enough
to have an extension locked or an address banned. This is one REGISTER with no Contact, which
changes nothing (RFC 3261, 10.2.3), and its repeat with the password (RFC 2617).
"""

import asyncio
import hashlib
import re
import secrets
import socket
import ssl
from urllib.request import parse_http_list

from agent_tui.phone.configuration import registrar
from agent_tui.phone.protocol import PhoneError
from agent_tui.phone.settings import PhoneSettings, Transport, joined

SIP_PORT = 5060
PATIENCE_SECONDS = 2.0
MOST_READS = 8

_FINAL = re.compile(r"SIP/2\.0 [2-6]\d\d .*?\r\n\r\n", re.DOTALL)
_CHALLENGE = re.compile(r"\n(WWW|Proxy)-Authenticate *: *Digest +([^\r\n]*)", re.IGNORECASE)


class RefusedError(PhoneError):
    """The registrar has turned the password down. The message is its status."""


async def check_password(settings: PhoneSettings, context: ssl.SSLContext | None) -> None:
    """Only a second challenge counts against it: whatever else happens is left to baresip."""
    try:
        await asyncio.to_thread(_check, settings, context)
    except (OSError, UnicodeError):
        return


def challenge_in(response: str) -> dict[str, str]:
    """The first that asks for MD5, with the header that answers it; or nothing."""
    for kind, text in _CHALLENGE.findall(response):
        pairs = (each.partition("=") for each in parse_http_list(text))
        fields = {name.strip().lower(): value.strip().strip('"') for name, _, value in pairs}
        if fields.get("algorithm", "MD5").upper() == "MD5" and {"realm", "nonce"} <= fields.keys():
            header = "Authorization" if kind.upper() == "WWW" else "Proxy-Authorization"
            return fields | {"header": header}
    return {}


def authorization(challenge: dict[str, str], user: str, password: str, uri: str) -> str:
    realm, nonce, ours = challenge["realm"], challenge["nonce"], secrets.token_hex(8)
    fields = f'username="{user}", realm="{realm}", nonce="{nonce}", uri="{uri}"'
    if "opaque" in challenge:
        fields += f', opaque="{challenge["opaque"]}"'
    if "qop" in challenge:
        fields += f', qop=auth, nc=00000001, cnonce="{ours}"'
        nonce += f":00000001:{ours}:auth"
    digest = _md5(_md5(user, realm, password), nonce, _md5("REGISTER", uri))
    return f'{challenge["header"]}: Digest {fields}, response="{digest}"'


def _check(settings: PhoneSettings, context: ssl.SSLContext | None) -> None:
    uri, call_id = f"sip:{joined(*registrar(settings))}", secrets.token_hex(8)
    with _connect(settings, context) as link:
        if not (challenge := challenge_in(_register(link, settings, call_id, 1))):
            return
        if not settings.password:
            raise RefusedError("401, and the phone has no password")
        proof = authorization(
            challenge, settings.auth_user or settings.user, settings.password, uri
        )
        response = _register(link, settings, call_id, 2, proof)
    again = challenge_in(response)
    if again.get("header") == challenge["header"] and again.get("stale", "").lower() != "true":
        raise RefusedError(response.partition("\r")[0].removeprefix("SIP/2.0 "))


def _connect(settings: PhoneSettings, context: ssl.SSLContext | None) -> socket.socket:
    host, port = registrar(settings)
    if settings.transport != Transport.UDP:
        link = socket.create_connection((host, port or SIP_PORT), PATIENCE_SECONDS)
        return context.wrap_socket(link, server_hostname=host) if context else link
    found = socket.getaddrinfo(host, port or SIP_PORT, type=socket.SOCK_DGRAM)
    family, kind, _, _, address = min(found, key=lambda each: each[0] != socket.AF_INET)
    link = socket.socket(family, kind)
    link.settimeout(PATIENCE_SECONDS)
    link.connect_ex(address)  # a failure shows at the first send
    return link


def _register(
    link: socket.socket, settings: PhoneSettings, call_id: str, number: int, *headers: str
) -> str:
    """The head of the final response, or nothing."""
    domain, here = joined(*registrar(settings)), joined(*link.getsockname()[:2])
    lines = (
        f"REGISTER sip:{domain} SIP/2.0",
        f"Via: SIP/2.0/{settings.transport.upper()} {here};branch=z9hG4bK{call_id}{number};rport",
        "Max-Forwards: 70",
        f"From: <sip:{settings.user}@{domain}>;tag={call_id}",
        f"To: <sip:{settings.user}@{domain}>",
        f"Call-ID: {call_id}",
        f"CSeq: {number} REGISTER",
        *headers,
        "Content-Length: 0\r\n\r\n",
    )
    link.sendall("\r\n".join(lines).encode())
    heard = ""
    for _ in range(MOST_READS):
        heard += link.recv(1 << 16).decode(errors="replace")
        for response in _FINAL.findall(heard):
            if f"z9hG4bK{call_id}{number}" in response:
                return str(response)
    return ""


def _md5(*parts: str) -> str:
    return hashlib.md5(":".join(parts).encode(), usedforsecurity=False).hexdigest()
