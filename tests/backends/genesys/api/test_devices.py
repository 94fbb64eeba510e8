"""Devices, and the places that they stand in."""

import pytest

from agent_tui_genesys.api import business_units, devices, errors, places
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.telephony import TelephonyNetwork
from tests.backends.genesys.api.staffing import PASSWORD, hire, names


async def numbers(client, listing, **whose):
    reply = await client.call(listing(fields=["*"], **whose))
    return {each.phone_number for each in reply.devices}


async def test_a_device_is_made_passed_from_one_agent_to_another_and_deleted(admin):
    noor, omar = await hire(admin), await hire(admin, "omar")
    create = devices.CreateDevice(phone_number="7101", telephony_network=TelephonyNetwork.PUBLIC)
    made = await admin.call(create)
    with pytest.raises(errors.CommandError):
        await admin.call(create)
    device = (await admin.call(devices.GetDevice(id=made.id))).found
    assert (device.phone_number, device.telephony_network) == ("7101", TelephonyNetwork.PUBLIC)
    assert made.uri in (await admin.call(devices.ListDevices())).uris

    await admin.call(devices.CreateAndAssignDevice(user_id=noor.id, phone_number="7102"))
    await admin.call(devices.AssignDevice(user_id=noor.id, uri=made.uri))
    assert await numbers(admin, devices.ListUserDevices, user_id=noor.id) == {"7101", "7102"}
    await admin.call(devices.AssignDevice(user_id=omar.id, uri=made.uri))
    assert await numbers(admin, devices.ListUserDevices, user_id=noor.id) == {"7102"}
    assert await numbers(admin, devices.ListUserDevices, user_id=omar.id) == {"7101"}
    await admin.call(devices.UnassignDevice(user_id=omar.id, device_id=made.id))
    assert not await numbers(admin, devices.ListUserDevices, user_id=omar.id)

    assert "7101" in await numbers(admin, devices.ListDevices)
    await admin.call(devices.DeleteDevice(id=made.id))
    assert "7101" not in await numbers(admin, devices.ListDevices)


async def test_an_agent_makes_gives_up_and_takes_back_a_device(admin, server):
    await hire(admin)
    async with GenesysClient(server.url, "noor", PASSWORD) as noor:
        made = await noor.call(devices.CreateAndAssignMyDevice(phone_number="7103"))
        assert await numbers(noor, devices.ListMyDevices) == {"7103"}
        await noor.call(devices.UnassignMyDevice(device_id=made.id))
        assert not await numbers(noor, devices.ListMyDevices)
        with pytest.raises(errors.NoPermissionError):
            await noor.call(devices.GetDevice(id=made.id))
        await noor.call(devices.AssignMyDevice(uri=made.uri))
        assert (await noor.call(devices.ListMyDevices())).uris == (made.uri,)


async def test_resolving_a_device_gives_what_its_uris_lead_to(admin):
    made = await admin.call(devices.CreateDevice(phone_number="7101"))
    device = (await admin.call(devices.GetResolved(id=made.id))).found
    assert device.phone_number_uri.endswith(f"/{device.phone_number.id}")


async def test_a_place_is_made_renamed_equipped_and_deleted(admin):
    made = await admin.call(places.Create(name="Window"))
    device = await admin.call(devices.CreateDevice(phone_number="7101"))

    async def read():
        place = (await admin.call(places.GetPlace(id=made.id, subresources=["*"]))).place
        return place.name, [each.phone_number for each in place.devices]

    await admin.call(places.Update(id=made.id, name="Corner"))
    await admin.call(places.AssignDevice(id=made.id, path=f"/devices/{device.id}"))
    assert await read() == ("Corner", ["7101"])
    await admin.call(places.UnassignDevice(id=made.id, device_id=device.id))
    assert await read() == ("Corner", [])
    assert "Corner" in names((await admin.call(places.ListPlaces())).places)
    await admin.call(places.Delete(id=made.id))
    assert "Corner" not in names((await admin.call(places.ListPlaces())).places)


async def test_a_user_and_a_business_unit_get_places_named_in_any_of_four_ways(admin):
    noor, unit = await hire(admin), await admin.call(business_units.Create(name="Nights"))
    a, b, c, d = [await admin.call(places.Create(name=name)) for name in "ABCD"]
    for owner, assign, unassign, listing in (
        (noor, places.AssignToUser, places.UnassignFromUser, places.ListUserPlaces),
        (
            unit,
            places.AssignToBusinessUnit,
            places.UnassignFromBusinessUnit,
            places.ListBusinessUnitPlaces,
        ),
    ):
        for way in ({"uri": a.uri}, {"path": b.path}, {"uris": [c.uri]}):
            assert not (await admin.call(assign(id=owner.id, **way))).is_partial
        reply = await admin.call(assign(id=owner.id, paths=[d.path, "/places/attic"]))
        assert [each.path for each in reply.failed] == ["/places/attic"]
        await admin.call(unassign(id=owner.id, place_id=b.id))
        assert set((await admin.call(listing(id=owner.id))).uris) == {a.uri, c.uri, d.uri}
        assert names((await admin.call(listing(id=owner.id, fields=["*"]))).places) == set("ACD")
