"""How long to leave a server alone after a failure."""

import random

FIRST_RETRY_SECONDS = 0.1
SHORT_OUTAGE_RETRY_SECONDS = 1.5
SHORT_OUTAGE_TRIES = 100
LONG_OUTAGE_RETRY_SECONDS = 15
LONGEST_RETRY_AFTER_SECONDS = 120


def retry_delay(failures: int, retry_after: float | None = None) -> float:
    """Doubles up to a ceiling, with jitter so that a whole floor does not return at once.

    It comes on top of what the server asked for, as the whole floor was asked for the same.
    """
    if failures > SHORT_OUTAGE_TRIES:
        ceiling: float = LONG_OUTAGE_RETRY_SECONDS
    else:
        ceiling = min(FIRST_RETRY_SECONDS * 2 ** (failures - 1), SHORT_OUTAGE_RETRY_SECONDS)
    return min(retry_after or 0, LONGEST_RETRY_AFTER_SECONDS) + ceiling * random.uniform(0.5, 1)
