from agent_tui.domain.commands import Hold, Retrieve
from agent_tui_contract.vendor import Contract, Vendor

pytest_plugins = ["agent_tui_contract.plugin"]

contract = Contract({"example": Vendor("example", offers={Hold, Retrieve})})
