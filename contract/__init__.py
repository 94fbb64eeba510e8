"""What every backend must do, shown through a desk, over sockets, against its own mock.

A test module runs it by naming `agent_tui_contract.plugin` in `pytest_plugins`, and holding a
`Contract` from `agent_tui_contract.vendor`.
"""
