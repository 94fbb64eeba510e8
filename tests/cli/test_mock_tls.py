"""`agent-tui mock` with a certificate."""

import json
import ssl
import subprocess
import sys

import httpx
import pytest
import trustme


@pytest.fixture
def authority(tmp_path, monkeypatch):
    """It has signed `mock.pem`, whose key is `mock.key`, and is itself in `ca.pem`."""
    monkeypatch.chdir(tmp_path)
    authority = trustme.CA()
    issued = authority.issue_cert("127.0.0.1")
    issued.cert_chain_pems[0].write_to_path("mock.pem")
    issued.private_key_pem.write_to_path("mock.key")
    authority.cert_pem.write_to_path("ca.pem")
    return authority


def test_a_mock_serves_https_to_whoever_has_a_client_certificate(authority):
    words = "mock --backend interact --certificate mock.pem --key mock.key --client-ca ca.pem"
    command = [sys.executable, "-m", "agent_tui", *words.split(), "--json", "--until-eof"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as mock:
        url = json.loads(mock.stdout.readline())["url"]
        assert url.startswith("https://")
        trust = ssl.create_default_context(cafile="ca.pem")
        with pytest.raises(httpx.TransportError):
            httpx.get(f"{url}/_mock/state", verify=trust)
        authority.issue_cert("agent.example.com").configure_cert(trust)
        assert httpx.get(f"{url}/_mock/state", verify=trust).json()["agents"]


@pytest.mark.usefixtures("authority")
@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--client-ca ca.pem", "--client-ca needs --certificate"),
        ("--certificate lost.pem", "lost.pem can't be read"),
        ("--certificate mock.pem", "together with its key"),
        ("--certificate ca.pem --key mock.key", "whose key is in mock.key"),
        ("--certificate mock.pem --key mock.key --client-ca mock.key", "holds no PEM certificate"),
    ],
)
def test_a_wrong_file_is_named(agent_tui, flags, words):
    assert words in agent_tui("mock", *flags.split()).complaint()
