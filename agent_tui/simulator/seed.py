"""What a fresh centre holds. Everyone is made up, and every number is reserved for fiction."""

from dataclasses import dataclass
from random import Random

from agent_tui.domain.agent import Availability
from agent_tui.domain.media import Media
from agent_tui.simulator.floor import Floor
from agent_tui.simulator.records import Agent, Disposition, Queue, Reason, Team

ACCOUNTS = ("agent", "supervisor")
PASSWORD = "demo"
FIRST_QUEUE_NUMBER = 1001
FIRST_EXTENSION = 5001
MOST_QUEUES = FIRST_EXTENSION - FIRST_QUEUE_NUMBER
MOST_TRAFFIC = 10_000.0
RING_SECONDS = 30
TEAM_SIZE = 12
MOST_ON_A_WRITTEN_QUEUE = 500

_FIRST_NAMES = ("Ben", "Chloe", "Diego", "Elif", "Farid", "Greta", "Hiro", "Ines", "Jonas", "Kai")
_LAST_NAMES = ("Okafor", "Martin", "Alvarez", "Demir", "Haddad", "Lind", "Tanaka", "Costa", "Rao")
_TEAMS = ("Amber", "Birch", "Cedar", "Dune", "Ember", "Fjord")
_CUSTOMERS = ("Maria Lima", "Tom Reed", "Zoë Adler", "João Prado", "Nadia Karim", "Owen Price")
_CONCERNS = ("Double charge", "Late delivery", "New plan", "Lost password", "Moving house")

# Name, wrap-up seconds, whether a disposition is required: one queue of each kind.
_QUEUES = (("Billing", 60, False), ("Sales", None, True), ("Support", None, False))
_MEDIA_NAMES = {Media.SMS: "SMS", Media.IM: "IM", Media.OPEN_MEDIA: "Open media"}
_BREAKS = ("Break", "Lunch", "Meeting", "Training")
_DISPOSITIONS = (
    ("Resolved", "Answered question"),
    ("Resolved", "Refund given"),
    ("Resolved", "Sale made"),
    ("Follow-up", "Call back"),
    ("Follow-up", "Escalated"),
    ("", "Wrong number"),
)


@dataclass(frozen=True, slots=True, kw_only=True)
class Plan:
    """The size of a centre. The same plan always gives the same centre."""

    colleagues: int = 8
    queues: int = len(_QUEUES)
    traffic: float = 0
    """New interactions a second."""
    seed: int = 1


def populate(floor: Floor, plan: Plan) -> None:
    floor.reasons += [Reason(key, name) for key, name in enumerate(_BREAKS, start=1)]
    floor.reasons.append(Reason(len(_BREAKS) + 1, "Paperwork", Availability.WRAP_UP))
    floor.dispositions += [
        Disposition(key, name, category) for key, (category, name) in enumerate(_DISPOSITIONS, 1)
    ]
    queues = [_queue(index) for index in range(plan.queues)]
    floor.queues |= {queue.name: queue for queue in queues}

    floor.teams += [_team(index) for index in range(max(plan.colleagues // TEAM_SIZE, 2))]
    skills = [queue.skill for queue in queues]
    agent, supervisor = ACCOUNTS
    _hire(floor, agent, "Ana", "Souza", skills)
    _hire(floor, supervisor, "Sam", "Carter", skills).supervisor = True
    for index in range(plan.colleagues):
        _seat_colleague(floor, index, skills)


def add_queues(floor: Floor, media: Media, *, has_wrap_up: bool) -> None:
    """Two for a medium that everyone can work on, unless the centre is huge.

    The second requires a disposition.
    """
    step = len(floor.agents) // MOST_ON_A_WRITTEN_QUEUE + 1
    for offset, topic in enumerate(("support", "sales")):
        index = 2 * list(Media).index(media) + offset
        name = f"{_MEDIA_NAMES.get(media, media.title())} {topic}"
        floor.queues[name] = Queue(
            key=MOST_QUEUES + index,
            name=name,
            number=str(800 + index),
            media=media,
            skill=name,
            ring_seconds=RING_SECONDS,
            wrap_up_seconds=None,
            disposition_required=has_wrap_up and topic == "sales",
            has_wrap_up=has_wrap_up,
        )
        for agent in floor.agents.values():
            if not agent.simulated or (agent.key + index) % step == 0:
                floor.set_skills(agent, agent.skills | {name})


def made_up_customer(random: Random) -> tuple[str, str, dict[str, str]]:
    """A number, a name and attached data, for a vendor's own lists."""
    data = {
        "Account": str(random.randrange(10_000, 100_000)),
        "Segment": random.choice(("Gold", "Silver", "Standard")),
        "Reason": random.choice(_CONCERNS),
    }
    return f"+1202555{random.randrange(100, 190):04}", random.choice(_CUSTOMERS), data


def _team(index: int) -> Team:
    series, kind = divmod(index, len(_TEAMS))
    return Team(index + 1, f"{_TEAMS[kind]} {series + 1}" if series else _TEAMS[kind])


def _queue(index: int) -> Queue:
    series, kind = divmod(index, len(_QUEUES))
    topic, wrap_up_seconds, disposition_required = _QUEUES[kind]
    name = f"{topic} {series + 1}" if series else topic
    return Queue(
        key=index + 1,
        name=name,
        number=str(FIRST_QUEUE_NUMBER + index),
        media=Media.VOICE,
        skill=name,
        ring_seconds=RING_SECONDS,
        wrap_up_seconds=wrap_up_seconds,
        disposition_required=disposition_required,
    )


def _hire(floor: Floor, user: str, first_name: str, last_name: str, skills: list[str]) -> Agent:
    key, now = len(floor.agents) + 1, floor.clock.now()
    floor.agents[user] = Agent(
        key=key,
        user=user,
        password=PASSWORD,
        first_name=first_name,
        last_name=last_name,
        extension=str(FIRST_EXTENSION + key - 1),
        team=floor.teams[(key - 1) % len(floor.teams)],
        presence_since=now,
        idle_since=now,
    )
    floor.agents[user].team.members[floor.agents[user]] = None
    floor.seat(floor.agents[user], floor.agents[user].extension)
    floor.set_skills(floor.agents[user], skills)
    return floor.agents[user]


def _seat_colleague(floor: Floor, index: int, skills: list[str]) -> None:
    """Each knows two queues, and every eighth is at lunch."""
    first, last = _FIRST_NAMES[index % len(_FIRST_NAMES)], _LAST_NAMES[index % len(_LAST_NAMES)]
    namesakes = index // (len(_FIRST_NAMES) * len(_LAST_NAMES))
    user = f"{first}.{last}{namesakes or ''}".lower()
    known = [skills[(index + step) % len(skills)] for step in range(2)]
    colleague = _hire(floor, user, first, last, known)
    colleague.simulated = True
    colleague.signed_in_at = floor.clock.now()
    colleague.channels = dict.fromkeys(Media, True)
    if index % 8 == 7:
        colleague.presence, colleague.reason = Availability.NOT_READY, floor.reasons[1]
    else:
        colleague.presence = Availability.READY
