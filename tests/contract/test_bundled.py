from agent_tui_contract.vendor import Contract
from tests.contract.vendors import VENDORS

contract = Contract(VENDORS, may_skip=False)
