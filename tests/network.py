"""What can stand between a desk and its server: certificates, and a proxy."""

import asyncio
import socket
import ssl
from base64 import b64encode
from contextlib import asynccontextmanager, suppress
from urllib.parse import urlsplit

import pytest
import trustme
from cryptography.hazmat.primitives import serialization

PASSPHRASE, PROXY_PASSWORD = "MARKED pass'phrase", "MARKED@proxy:%41/é"
ELSEWHERE = "centre.test"
"""A name that only the proxy knows."""


class Authority:
    def __init__(self, folder):
        self.folder, self._ca = folder, trustme.CA()
        self.ca_file = self._write("ca.pem", self._ca.cert_pem.bytes())

    def serving(self, *hosts, demands=True, **validity):
        tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        self._ca.issue_cert(*hosts or ("127.0.0.1", ELSEWHERE), **validity).configure_cert(tls)
        self._ca.configure_trust(tls)
        tls.verify_mode = ssl.CERT_REQUIRED if demands else ssl.CERT_NONE
        return tls

    def settings_for(self, name):
        """With an encrypted key."""
        issued = self._ca.issue_cert(f"{name}@example.com")
        key = serialization.load_pem_private_key(issued.private_key_pem.bytes(), None)
        locked = key.private_bytes(
            serialization.Encoding.PEM,
            serialization.PrivateFormat.PKCS8,
            serialization.BestAvailableEncryption(PASSPHRASE.encode()),
        )
        return {
            "ca_file": self.ca_file,
            "client_certificate": self._write(f"{name}.pem", issued.cert_chain_pems[0].bytes()),
            "client_key": self._write(f"{name}.key", locked),
            "key_passphrase": PASSPHRASE,
        }

    def _write(self, name, content):
        (self.folder / name).write_bytes(content)
        return str(self.folder / name)


@pytest.fixture
def authority(tmp_path):
    return Authority(tmp_path)


@pytest.fixture(autouse=True)
def only_loopback(monkeypatch):
    """No name is looked up, so a client that ignored its proxy would get nowhere."""
    look_up = socket.getaddrinfo

    def guarded(host, *arguments, **options):
        if host not in {"127.0.0.1", b"127.0.0.1"}:
            raise socket.gaierror
        return look_up(host, *arguments, **options)

    monkeypatch.setattr(socket, "getaddrinfo", guarded)


class Proxy:
    """Connects to one port on loopback, whatever host is asked for."""

    def __init__(self, server_url, deaf_port):
        server = urlsplit(server_url)
        self.port, self.address = server.port, ""
        self.url = f"{server.scheme}://127.0.0.1:{deaf_port}"
        """Leads to the server through this proxy, and nowhere without it."""
        self.asked = []
        self.refusal = None
        self.connections = set()

    @property
    def settings(self):
        return {"proxy": f"http://desk@{self.address}", "proxy_password": PROXY_PASSWORD}

    async def serve(self, reader, writer):
        self.connections.add(asyncio.current_task())
        try:
            with suppress(OSError, EOFError, asyncio.CancelledError):
                await self._pass_on(await reader.readuntil(b"\r\n\r\n"), reader, writer)
        finally:
            writer.close()

    async def _pass_on(self, head, reader, writer):
        method, target, _ = head.decode().split(" ", 2)
        self.asked.append(target)
        is_known = b64encode(f"desk:{PROXY_PASSWORD}".encode()) in head
        if refusal := self.refusal if is_known else 407:
            writer.write(b"HTTP/1.1 %d No\r\nContent-Length: 0\r\n\r\n" % refusal)
            return
        answers, onward = await asyncio.open_connection("127.0.0.1", self.port)
        if method == "CONNECT":
            writer.write(b"HTTP/1.1 200 Connected\r\n\r\n")
        else:
            onward.write(head)
        await asyncio.gather(_copy(reader, onward), _copy(answers, writer))


async def _copy(reader, writer):
    try:
        while piece := await reader.read(65536):
            writer.write(piece)
    finally:
        writer.close()


@asynccontextmanager
async def proxy_to(server_url):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        proxy = Proxy(server_url, deaf.getsockname()[1])
        async with await asyncio.start_server(proxy.serve, "127.0.0.1", 0) as listener:
            proxy.address = "{}:{}".format(*listener.sockets[0].getsockname())
            try:
                yield proxy
            finally:
                for connection in proxy.connections:
                    connection.cancel()
                await asyncio.gather(*proxy.connections, return_exceptions=True)
