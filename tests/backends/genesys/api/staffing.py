"""Short ways to make and find the people and things that provisioning is about."""

from agent_tui_genesys.api import users
from agent_tui_genesys.api.client import GenesysClient
from agent_tui_genesys.api.me import Role

PASSWORD = "first-Pa55"


async def hire(admin, name="noor", **more):
    usual = {"first_name": "Noor", "last_name": "Haddad", "roles": [Role.AGENT]}
    return await admin.call(users.CreateUser(user_name=name, password=PASSWORD, **usual | more))


async def user_named(admin, name):
    (user,) = (await admin.call(users.GetUsers(fields=["*"], user_name=name))).users
    return user


async def signs_in(server, name, password):
    async with GenesysClient(server.url, name, password) as client:
        return await client.authenticate()


def names(resources):
    return {each.name for each in resources}


def by_name(resources):
    return {each.name: each for each in resources}
