"""Kamailio as a registrar that demands a password, and passes calls to those who registered."""

import asyncio
import os
import shutil
import signal
from contextlib import asynccontextmanager
from dataclasses import dataclass
from pathlib import Path

import trustme

from agent_tui.phone.preflight import free_port

PROGRAM = shutil.which("kamailio", path=f"{os.defpath}:/usr/sbin")
CONFIG = """#!KAMAILIO
log_stderror=yes
children=1
tcp_children=1
auto_aliases=no
enable_tls=yes
listen=udp:127.0.0.1:{port}
listen=tcp:127.0.0.1:{port}
listen=tls:127.0.0.1:{tls_port}
{modules}
modparam("tls", "certificate", "{folder}/server.pem")
modparam("tls", "private_key", "{folder}/server.pem")
modparam("tls", "tls_method", "TLSv1.2+")
request_route {{
    if (method != "REGISTER") {{
        lookup("location");
        append_hf("Call-Info: <sip:127.0.0.1>;answer-after=0\\r\\nAnswer-Mode: Auto\\r\\n");
        append_hf("Alert-Info: <sip:127.0.0.1>;info=alert-autoanswer;delay=0\\r\\n");
        t_relay();
        exit;
    }}
    if (!pv_www_authenticate("pbx", "$env(PASSWORD)", "0")) {{
        if ($hdr(Authorization) != $null) xlog("L_ERR", "=> refused $au\\n");
        www_challenge("pbx", "1");
        exit;
    }}
    xlog("L_ERR", "=> $proto $tU as $au\\n");
    force_tcp_alias();  # ring it over the connection that it made
    save("location");
}}
"""
MODULES = ("tls", "tm", "sl", "pv", "xlog", "textops", "usrloc", "registrar", "auth")


@dataclass
class Registrar:
    server: str
    tls_server: str
    ca_file: str
    log: Path

    @property
    def attempts(self):
        """One for each request that came with a password."""
        lines = self.log.read_text().splitlines()
        return [line.partition("=> ")[2] for line in lines if "=> " in line]


@asynccontextmanager
async def registrar(folder, password, certified="127.0.0.1"):
    port, tls_port, log = free_port("127.0.0.1"), free_port("127.0.0.1"), folder / "kamailio.log"
    authority = trustme.CA()
    authority.cert_pem.write_to_path(folder / "ca.pem")
    certificate = authority.issue_cert(certified)
    certificate.private_key_and_cert_chain_pem.write_to_path(folder / "server.pem")
    modules = "\n".join(f'loadmodule "{name}.so"' for name in MODULES)
    config = folder / "kamailio.cfg"
    config.write_text(CONFIG.format(port=port, tls_port=tls_port, folder=folder, modules=modules))
    with log.open("w") as output:
        process = await asyncio.create_subprocess_exec(
            *(PROGRAM, "-DD", "-E", "-f", config, "-Y", folder, "-w", folder),
            env={"PASSWORD": password},
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        while not await _listens(tls_port):
            assert process.returncode is None, log.read_text()
            await asyncio.sleep(0.02)
        yield Registrar(f"127.0.0.1:{port}", f"127.0.0.1:{tls_port}", str(folder / "ca.pem"), log)
    finally:
        if process.returncode is None:
            os.killpg(process.pid, signal.SIGKILL)
        await process.wait()


async def _listens(port):
    try:
        _, writer = await asyncio.open_connection("127.0.0.1", port)
    except OSError:
        return False
    writer.close()
    return True
