"""What is refused before anything is sent, since the server would not name the field."""

from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest

from agent_tui.domain.customer import Booking, CallbackQueue, Enquiry, Window
from agent_tui.domain.errors import UsageError
from agent_tui_contract.shift import open_site

ENQUIRY = Enquiry(name="Maria Lima", address="maria@example.com", text="Hello")
HOUR = timedelta(hours=1)


@pytest.fixture
async def side(clock):
    async with open_site("openscape", clock) as site:
        side = site.plugin.customer(site.plugin.customer_connection(site.values()))
        yield side
        await side.close()
        assert not site.server.gateway.journal


async def test_an_enquiry_that_cannot_be_taken_names_its_field(side):
    for changed, words in (
        ({"address": "maria_lima@example.com"}, "address can't be used: it holds '_'"),
        ({"queue": "Finanças"}, "queue can't be used: it holds 'ç'"),
        ({"address": ""}, "address is missing"),
        ({"text": " "}, "first message is missing"),
    ):
        with pytest.raises(UsageError, match=words):
            await side.start_chat(replace(ENQUIRY, **changed))


async def test_a_booking_that_cannot_be_kept_says_why(side):
    now, queue = datetime.now(UTC), CallbackQueue(id="1", name="Sales")
    booking = Booking(
        queue=queue, name="Maria", number="5550142", first_try=Window(now, now + HOUR)
    )
    for changed, words in (
        ({"number": ""}, "number is missing"),
        ({"second_try": Window(now + HOUR, now)}, "second try must end"),
        ({"first_try": Window(now - 2 * HOUR, now - HOUR)}, "first try is over"),
        ({"first_try": Window(now.replace(tzinfo=None), now + HOUR)}, "no time zone"),
    ):
        with pytest.raises(UsageError, match=words):
            await side.callbacks.book(replace(booking, **changed))
