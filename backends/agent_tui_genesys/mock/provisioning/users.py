"""The users. Each has an agent's record, but only agents and supervisors are on the floor."""

from dataclasses import dataclass

from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import NO_TEAM, Agent
from agent_tui.simulator.seed import PASSWORD
from agent_tui_genesys.mock.roles import Role

ADMIN = "admin"


@dataclass(slots=True, eq=False)
class Account:
    """What Genesys knows of a user, and the simulator doesn't."""

    roles: list[Role]

    def holds(self, *roles: Role) -> bool:
        """Whether it has the rights of any of them."""
        is_program = Role.API_USER in self.roles
        return any(role in self.roles or (role is Role.ADMIN and is_program) for role in roles)


class Users:
    def __init__(self, floor: Floor) -> None:
        self.by_name = dict(floor.agents)
        self.accounts = {
            agent: Account([Role.AGENT, Role.SUPERVISOR] if agent.supervisor else [Role.AGENT])
            for agent in floor.agents.values()
        }
        now = floor.clock.now()
        admin = self.by_name[ADMIN] = Agent(
            key=0,
            user=ADMIN,
            password=PASSWORD,
            first_name="Alex",
            last_name="Moreau",
            extension="",
            team=NO_TEAM,
            presence_since=now,
            idle_since=now,
        )
        self.accounts[admin] = Account([Role.ADMIN])
