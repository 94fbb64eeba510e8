"""What holds for every provisioning request: roles, ids and passwords."""

from urllib.parse import unquote

import pytest
from pydantic import ValidationError

from agent_tui.wire.operation import Place, parameters
from agent_tui_genesys.api import API, business_units, devices, errors, me, places, users
from agent_tui_genesys.api import platform_configuration as platform
from tests.backends.genesys.api.staffing import hire, user_named

AREAS = ("users", "devices", "places", "business_units", "platform_configuration")
AWKWARD = "a/../b?c=d#e f%2F"
NEW_USER = {"user_name": "noor", "first_name": "N", "last_name": "H", "roles": [me.Role.AGENT]}


async def test_an_agent_is_refused_what_needs_another_role(admin, client):
    ben = await user_named(admin, "ben.okafor")
    (unit, *_) = (await admin.call(users.GetUserSubresources(id=ben.id))).found.groups
    (device,) = (await admin.call(devices.ListUserDevices(user_id=ben.id, fields=["*"]))).devices

    async def everything():
        reads = (users.GetUsers(fields=["*"]), business_units.GetContent(id=unit.id))
        return [await admin.call(each) for each in (*reads, devices.ListDevices())]

    before = await everything()
    for operation in (
        users.CreateUser(**NEW_USER, password="x"),
        users.UpdateUser(user_id=ben.id, last_name="Other"),
        users.DeleteUser(user_id=ben.id),
        users.BulkDelete(uris=[ben.uri]),
        users.UnlockAccount(id=ben.id),
        devices.ListDevices(),
        devices.CreateDevice(phone_number="7101"),
        devices.DeleteDevice(id=device.id),
        devices.UnassignDevice(user_id=ben.id, device_id=device.id),
        business_units.Create(name="Nights"),
        business_units.RemoveAgent(id=unit.id, user_id=ben.id),
    ):
        with pytest.raises(errors.NoPermissionError):
            await client.call(operation)
    assert await everything() == before


async def test_an_id_that_holds_url_syntax_stays_one_segment_of_the_path(admin, client, face):
    fillers = {"uris": [AWKWARD], "attributes": {"DBID": 1}, "dbid": 1}
    declared = [each for area in AREAS for each in API.area(area).values()]
    with_ids = [each for each in declared if "{" in each.ROUTE.path]
    assert len(with_ids) > 40
    for kind in with_ids:
        needed = [name for name, field in kind.model_fields.items() if field.is_required()]
        needed += ["uris"] * ("uris" in kind.model_fields)
        values = {name: fillers.get(name, AWKWARD) for name in needed}
        with pytest.raises(errors.NotFoundError):
            await (client if "/me/" in kind.ROUTE.path else admin).call(kind(**values))
        in_path = {p.wire_name: values[p.name] for p in parameters(kind) if p.place is Place.PATH}
        path, _, query = kind.ROUTE.path.partition("?")
        sent_path, _, sent_query = face.requests[-1][0].raw_path.partition("?")
        expected = [segment.format(**in_path) for segment in path.split("/")]
        assert ([*map(unquote, sent_path.split("/"))], sent_query) == (expected, query)


async def test_a_name_that_holds_url_syntax_finds_its_user(admin):
    made = await hire(admin, AWKWARD)
    assert (await user_named(admin, AWKWARD)).id == made.id


@pytest.mark.parametrize("given", [{}, {"uris": [], "paths": []}])
def test_a_bulk_request_that_names_nothing_is_not_made(given):
    for make in (users.BulkDelete, lambda **names: places.AssignToUser(id="1", **names)):
        with pytest.raises(ValidationError, match="at least one"):
            make(**given)


def test_no_password_shows_in_a_repr_or_in_a_complaint():
    person = {"DBID": "7", "password": "Pa55", "userProperties": {"mail": {"password": "Pa55"}}}
    listing = platform.Objects.model_validate({"persons": [person]})
    with pytest.raises(ValidationError) as complaint:
        users.CreateUser(password="Pa55")
    for each in (
        users.CreateUser(**NEW_USER, password="Pa55"),
        users.UpdateUser(user_id="1", password="Pa55"),
        users.OneUser.model_validate({"user": {"password": "Pa55"}}),
        me.ChangePassword(password="Pa55"),
        platform.CreateObject(type="persons", attributes=person),
        platform.UpdateObject(type="persons", attributes={"CfgPerson": person}),
        listing,
        listing.found,
        complaint.value,
    ):
        assert "Pa55" not in f"{each!r} {each}"
    assert listing.found[0].model_extra["password"] == "Pa55"
