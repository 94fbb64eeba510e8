"""What a message is about, as far as keywords tell."""

import re
from collections.abc import Iterator
from enum import Enum, auto

from agent_tui.simulator.records import Message

MOST_READ = 2000
"""Characters of one message."""


class Topic(Enum):
    """In the order in which they are answered."""

    APOLOGY = auto()
    NAME = auto()
    ACCOUNT = auto()
    ORDER = auto()
    ADDRESS = auto()
    EMAIL = auto()
    PHONE = auto()
    WHEN = auto()
    TRIED = auto()
    YES_OR_NO = auto()
    STORY = auto()
    LINK = auto()
    FILE = auto()
    SOLUTION = auto()
    WAIT = auto()
    ANYTHING_ELSE = auto()
    FAREWELL = auto()


DETAILS = {
    Topic.NAME: re.compile(r"\b(?<!my )(sur)?name\b|\bwho am i\b|\bwho is this\b"),
    Topic.ACCOUNT: re.compile(r"\b(?<!on the )(?<!on your )account\b|\bcustomer (number|id)\b"),
    Topic.ORDER: re.compile(r"\b(?<!in )order\b|\breference\b"),
    Topic.ADDRESS: re.compile(r"(?<!mail )\baddress\b|\bpost ?code\b|\bwhere do you live\b"),
    Topic.EMAIL: re.compile(r"\b(your|which|what|and|^) ?e-?mail\b|\be-?mail address\b"),
    Topic.PHONE: re.compile(r"\b(tele)?phone\b|\bmobile\b|\b(your|contact) number\b|\bnumber to\b"),
}
_REQUEST = re.compile(
    r"\b(what|which|who|where do)\b|\b(give|tell|send) (me|us)\b|\blet (me|us) (know|have)\b"
    r"|\b(confirm|provide|share|verify)\b|\bneed (your|the)\b|\b(may|can|could) i (have|get|take)\b"
    r"|\bdo you (have|know)\b|^your .* please\b"
)
_SAID_IN_PASSING = {
    Topic.APOLOGY: re.compile(r"\bsorry\b|\bapolog"),
    Topic.LINK: re.compile(r"https?://|\bwww\."),
    Topic.WAIT: re.compile(
        r"\b(a|one|1|few) (moment|minute|min|sec|second)s?\b|\b(hold|hang) on\b|\bbear with\b"
        r"|\b(let me|i'll|i will) (just )?(check|look|see|find)\b|\bplease (wait|hold)\b"
        r"|\bchecking\b|\blooking into\b"
    ),
    Topic.ANYTHING_ELSE: re.compile(r"\b(any|some)thing else\b|\b(is|will) that (be )?all\b"),
    Topic.FAREWELL: re.compile(
        r"\b(good)?bye\b|\bhave a \w+ (day|evening|weekend)\b|\btake care\b(?! of)"
    ),
}
_SOLUTION = re.compile(
    r"\b(refund|credit|fix|sort|resolv|solv|updat|chang|replac|cancell?|unlock|upgrad|book|arrang"
    r"|issu)ed\b|\b(have|has been|is|'ve) (now )?(reset|sent|done)\b|\bwill (arrive|get|receive)\b"
    r"|\b(will|'ll|can) (refund|credit|send|replace|fix|reset|offer)\b|\bon its way\b|\ball set\b"
)
_DENIAL = re.compile(r"\b(not|cannot|unable)\b|n't\b")
_QUESTIONS = {
    Topic.WHEN: re.compile(r"^(\w+,? )?(since )?when\b|\bhow long\b|\bwhat (day|date)\b"),
    Topic.STORY: re.compile(
        r"\b(how|what) (can|may) (i|we)\b|\b(tell me|describe|explain)\b"
        r"|(^|, )(what|why|how|which|where)\b"
    ),
    Topic.TRIED: re.compile(r"\b(have|did) you (already )?(try|tried|restart|check)"),
    Topic.YES_OR_NO: re.compile(
        r"(^|, )(is|are|was|were|do|does|did|has|can|could|may|shall|should|will|would|have you)\b"
    ),
}
_SENTENCE_END = re.compile(r"(?<=[.?!])\s+|\n")
_QUOTED = re.compile(r"^>.*$|^.* wrote:$|<blockquote.*", re.MULTILINE)
_FEW_WORDS = 4


def topics_of(message: Message) -> set[Topic]:
    found = {topic for sentence in sentences_of(message) for topic in _topics_in(sentence)}
    if message.is_url:
        found.add(Topic.LINK)
    if message.file or (message.mail and message.mail.files):
        found.add(Topic.FILE)
    return found


def sentences_of(message: Message) -> list[str]:
    """In lower case, and without what an email quotes."""
    text = message.text[:MOST_READ].lower().replace("\N{RIGHT SINGLE QUOTATION MARK}", "'")
    return [each.strip() for each in _SENTENCE_END.split(_QUOTED.sub("", text)) if each.strip()]


def _topics_in(sentence: str) -> Iterator[Topic]:
    in_passing = [topic for topic, words in _SAID_IN_PASSING.items() if words.search(sentence)]
    yield from in_passing
    if Topic.LINK in in_passing or Topic.ANYTHING_ELSE in in_passing:
        return
    is_question = sentence.endswith("?")
    details = [topic for topic, words in DETAILS.items() if words.search(sentence)]
    is_curt = len(sentence.split()) <= _FEW_WORDS and sentence.rstrip(".").endswith(("?", "please"))
    is_checked = is_question and any(map(str.isdigit, sentence))
    if details and (_REQUEST.search(sentence) or is_curt or is_checked):
        yield from details
    elif not is_question and _SOLUTION.search(sentence) and not _DENIAL.search(sentence):
        yield Topic.SOLUTION
    elif Topic.WAIT not in in_passing:
        asked = next((topic for topic, words in _QUESTIONS.items() if words.search(sentence)), None)
        if asked or is_question:
            yield asked or Topic.YES_OR_NO
