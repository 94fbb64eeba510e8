"""Sound for a mock: a second phone plays the PBX, and rings the agent's over SIP on loopback."""
