import pytest

from tests.board.feed import Feed


@pytest.fixture
def feed(clock):
    return Feed(clock)


@pytest.fixture
def overview(feed):
    return feed.overview()
