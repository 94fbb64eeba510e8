from datetime import timedelta

from agent_tui.board.thresholds import Gauge, Level, Thresholds
from agent_tui.domain.agent import Availability
from agent_tui.domain.figures import Figures
from agent_tui.domain.media import Media
from agent_tui.domain.reports import AgentsRead, Alarm, AlarmsRead, Part, QueuesRead
from tests.board.feed import agent, queue

SECOND = timedelta(seconds=1)


def alerts(overview):
    overview.update()
    return [(each.level, each.subject, each.text) for each in overview.alert_book.alerts]


def test_the_total_is_weighted_and_says_what_it_leaves_out(feed, overview, clock):
    oldest = clock.now() - 30 * SECOND
    feed.send(
        queues=[
            queue("A", waiting=1, waiting_since=oldest, answered=9, abandoned=0, service_level=100),
            queue(
                "B", waiting=2, waiting_since=clock.now(), answered=0, abandoned=1, service_level=0
            ),
            queue("C"),
        ]
    )
    overview.update()
    assert overview.total == Figures(
        waiting=3, waiting_since=oldest, answered=9, abandoned=1, service_level=90
    )
    assert list(overview.remarks()) == [
        "The totals leave out 1 of 3 queues, which give no figures."
    ]


def test_nothing_is_added_up_before_a_part_is_whole(feed, overview):
    feed.tell(QueuesRead([queue("A", waiting=99)]))
    feed.tell(AgentsRead([agent("Ana")]))
    assert (alerts(overview), overview.total, overview.headcount) == ([], Figures(), {})


def test_a_partial_report_keeps_the_other_rows_and_a_complete_one_drops_them(feed, overview):
    feed.send(agents=[agent("Ana"), agent("Ben")])
    feed.tell(AgentsRead([agent("Ben", Availability.BUSY)]))
    overview.update()
    assert overview.headcount[Availability.READY] == overview.headcount[Availability.BUSY] == 1
    feed.send(agents=[agent("Ben")])
    assert list(overview.board.agents) == ["Ben"]


def test_a_timer_does_not_stutter_with_the_rounding_of_each_report(feed, overview, clock):
    since = clock.now()
    feed.send(agents=[agent("Ana", since=since)])
    feed.send(agents=[agent("Ana", since=since + SECOND)])
    assert overview.board.agents["Ana"].since == since
    feed.send(agents=[agent("Ana", Availability.BUSY, since=since + SECOND)])
    assert overview.board.agents["Ana"].since == since + SECOND


def test_a_wait_raises_its_alert_between_reports_and_stops_counting_once_stale(
    feed, overview, clock
):
    began = clock.now() - 50 * SECOND
    feed.send(queues=[queue("Billing", waiting=1, waiting_since=began)])
    assert alerts(overview) == []
    clock.advance(15)
    assert alerts(overview) == [(Level.WARNING, "Billing", "longest wait 01:05, limit 01:00")]
    assert overview.alert_book.alerts[0].since == began + 60 * SECOND
    clock.advance(600)
    assert alerts(overview) == []
    assert overview.is_stale(Part.QUEUES)


def test_an_alert_is_news_when_it_begins_or_worsens_and_keeps_its_start(feed, overview, clock):
    start, news = clock.now(), []
    for waiting in (5, 6, 10, 9):
        feed.send(queues=[queue("Billing", waiting=waiting)])
        news.append(overview.update())
        clock.advance(10)
    assert news == [True, False, True, False]
    assert overview.alert_book.alerts[0].since == start


def test_percentages_wait_for_enough_contacts_and_emails_may_wait(feed, overview, clock):
    long_ago = clock.now() - timedelta(hours=1)
    feed.send(
        queues=[
            queue("Few", answered=1, abandoned=1, service_level=0),
            queue("Many", answered=19, abandoned=1, service_level=59.9),
            queue("Mail", waiting=20, waiting_since=long_ago, by_media={Media.EMAIL: Figures()}),
        ]
    )
    assert alerts(overview) == [
        (Level.CRITICAL, "Many", "service level 59%, limit 60%"),
        (Level.WARNING, "Many", "abandoned 5%, limit 5%"),
    ]


def test_a_queue_has_its_own_limits_and_a_misspelt_one_is_named(feed):
    own = {Gauge.WAITING: {Level.CRITICAL: 2}}
    overview = feed.overview(Thresholds({Gauge.WAITING: {}}, {"billing": own, "sails": own}))
    feed.send(queues=[queue("Billing", waiting=2), queue("Sales", waiting=50)])
    feed.tell(AlarmsRead([Alarm(kind="pauses", subject="ana", text="6 missed, limit 5")]))
    assert alerts(overview) == [
        (Level.CRITICAL, "Billing", "waiting 2, limit 2"),
        (Level.WARNING, "ana", "server alarm: 6 missed, limit 5"),
    ]
    assert "'sails', which is no queue; did you mean sales?" in " ".join(overview.remarks())


def test_a_trend_has_a_gap_where_the_board_was_stale_and_is_an_hour_at_most(feed, overview, clock):
    for step in range(2 * 360):
        clock.advance(10)
        if not 530 <= step < 630:
            feed.send(queues=[queue("A", waiting=step // 630)])
        overview.update()
    assert overview.trends.series(lambda sample: sample.total.waiting, 4) == [0, 0, None, 1]
