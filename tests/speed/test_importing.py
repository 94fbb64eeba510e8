"""The garbage collector's part in a start."""

import gc

import pytest

from agent_tui.ui.importing import collector_paused


def test_what_is_made_in_a_pause_is_searched_neither_then_nor_by_the_next_collection():
    with collector_paused():
        before = gc.get_stats()
        made = [[] for _ in range(2 * gc.get_threshold()[0])]
        during = gc.get_stats()

    assert during == before
    assert not any(each is made for each in gc.get_objects(generation=0))
    assert gc.get_freeze_count() == 0


def test_the_collector_runs_again_after_an_import_that_fails():
    with pytest.raises(ImportError), collector_paused():
        raise ImportError

    assert gc.isenabled()
