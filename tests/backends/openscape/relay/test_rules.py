"""The table of rules, held against the declared commands."""

import pytest

from agent_tui.wire.operation import Operation, parameters
from agent_tui_openscape.api import API
from agent_tui_openscape.relay.rules import RULES, Open, Own

COMMANDS = {name: each for name, each in API if issubclass(each, Operation)}
NAMING = {"agentKey", "agentId", "extension", "from", "deviceid", "uniqueCallId"}
OF_A_COLLEAGUE = {
    "presence.GetRoutingState": {"agentId"},
    "web_collaboration.DeclineInvite": {"agentKey"},
}


def test_every_declared_command_has_a_rule_and_every_rule_a_command():
    assert RULES.keys() == COMMANDS.keys()


def test_a_rule_checks_every_field_that_names_an_agent_an_extension_or_a_contact():
    for name, rule in RULES.items():
        if rule is Open.TO_ALL or isinstance(rule, Own):
            fields = {each.wire_name for each in parameters(COMMANDS[name])}
            own = rule if isinstance(rule, Own) else Own()
            checked = {own.key, own.agent_id, own.extension, own.contact, *own.without} - {""}
            assert checked <= fields, name
            assert (fields & NAMING) - checked == OF_A_COLLEAGUE.get(name, set()), name


@pytest.mark.parametrize(
    "path",
    [
        "main/registerApplication",
        "main/unregisterApplication",
        "v2/main/unregisterApplication",
        "main/logon",
        "telephony/hotstandbystate",
        "routing/dequeuecall",
    ],
)
async def test_what_is_the_applications_own_is_passed_for_nobody(floor, path):
    boss = await floor.desk("supervisor", supervisor=True)
    before = floor.operations
    assert await boss.status(path, {}) == 403
    assert floor.operations == before
