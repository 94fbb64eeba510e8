"""Every transport takes the CA file, the client certificate and the proxy of its connection."""

import pytest

from agent_tui.domain.errors import CertificateError, UnreachableError
from agent_tui_contract.shift import TALKING
from tests.network import authority, only_loopback, proxy_to

__all__ = ["authority", "only_loopback"]


async def test_a_call_is_taken_through_a_proxy_with_a_client_certificate(vendor, clock, authority):
    tls = authority.serving()
    async with (
        vendor.open_site(vendor.backend, clock, settings=vendor.settings, tls=tls) as site,
        proxy_to(site.values()["url"]) as proxy,
    ):
        with pytest.raises(CertificateError, match="is not trusted"):
            await site.sign_in()
        with pytest.raises(UnreachableError, match="may demand a client certificate"):
            await site.sign_in(ca_file=authority.ca_file)

        shift = await site.sign_in(**authority.settings_for("ana"), **proxy.settings, url=proxy.url)
        await shift.answer()
        assert shift.parties == TALKING
        await shift.desk.close()
