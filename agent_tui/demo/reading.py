"""Reads a script, and finds every mistake that can be found before it is played."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from agent_tui.backend.settings import suggestion
from agent_tui.backend.text_files import read_text
from agent_tui.demo import faults, steps
from agent_tui.demo.entries import Entry, read_entries, word_of
from agent_tui.demo.features import ACTION_LABELS
from agent_tui.demo.keys import read_keys
from agent_tui.demo.steps import Deed, Expect, Offer, Script, Step
from agent_tui.domain.errors import UsageError
from agent_tui.domain.media import Form, Media
from agent_tui.simulator.centre import Centre
from agent_tui.simulator.clock import ManualClock
from agent_tui.simulator.faults import FaultKind
from agent_tui.simulator.seed import Plan
from agent_tui.ui.actions import QUIT

FOLDER = Path(__file__).with_name("scripts")
DEFAULT = "tour"
AN_HOUR = 3600
MOST_AGENTS, MOST_QUEUES, MOST_TRAFFIC = 10_000, 500, 100

_MEDIA = {str(each): each for each in Media} | {"call": Media.VOICE}
_LABELS = {label: label for label in ACTION_LABELS}
_OFFER_TEXTS = ("name", "subject", "text", "html")


def bundled() -> dict[str, Path]:
    """The default first."""
    paths = sorted(FOLDER.glob("*.yaml"), key=lambda path: (path.stem != DEFAULT, path.stem))
    return {path.stem: path for path in paths}


def load(name_or_file: str) -> Script:
    """A bundled script's name wins, so `./tour` is the way to a file that is called the same."""
    if path := bundled().get(name_or_file.lower()):
        return read_script(read_text(path), path.stem)
    path = Path(name_or_file)
    if not (path.exists() or path.suffix or path.name != name_or_file):
        raise UsageError(f"There is no script {path.name!r}; {suggestion(path.name, bundled())}")
    return read_script(read_text(path), name_or_file)


def read_script(document: str, source: str) -> Script:
    fields = read_entries(document, source).fields("title", "centre", "steps", required=["steps"])
    centre = _centre(fields["centre"]) if "centre" in fields else Plan()
    return Script(
        source=source,
        title=fields["title"].text() if "title" in fields else Path(source).stem,
        centre=centre,
        steps=tuple(_StepReader(centre).read(fields["steps"])),
    )


def _centre(entry: Entry) -> Plan:
    fields, plan = entry.fields("agents", "queues", "seed"), Plan()
    if agents := fields.get("agents"):
        plan = replace(plan, colleagues=agents.whole_number(0, MOST_AGENTS))
    if queues := fields.get("queues"):
        plan = replace(plan, queues=queues.whole_number(1, MOST_QUEUES))
    if seed := fields.get("seed"):
        plan = replace(plan, seed=seed.whole_number(0, 2**32))
    return plan


class _StepReader:
    """Remembers the customers so far, since later steps speak for them."""

    def __init__(self, centre: Plan) -> None:
        self._centre = centre
        self._customers: list[Offer] = []
        self._is_in_answer = False
        self._lasting_fault: str = FaultKind.OUTAGE
        self._readers: dict[str, Callable[[Entry], Deed]] = {
            "caption": lambda entry: steps.Caption(entry.text()),
            "offer": self._offer,
            "say": self._say,
            "leave": lambda entry: steps.Leave(self._customer(entry, entry)),
            "expect": _expect,
            "press": _press,
            "type": lambda entry: steps.Type(entry.text()),
            "action": lambda entry: steps.Run(entry.choice(_LABELS, "action")),
            "needs": lambda entry: steps.Needs(entry.choice(_LABELS | _MEDIA, "action or medium")),
            "fault": self._fault,
            "traffic": lambda entry: steps.Traffic(entry.number(MOST_TRAFFIC)),
            "show": partial(Entry.choice, choices={str(s): s for s in steps.Show}, what="screen"),
            "screenshot": _screenshot,
            "wait": lambda entry: steps.Wait(_seconds(entry)),
            "your_turn": self._your_turn,
        }

    def read(self, entry: Entry) -> Iterator[Step]:
        if entry.is_blank or not entry.items():
            raise entry.error(f"{entry.name} is empty")
        return map(self._step, entry.items())

    def _step(self, entry: Entry) -> Step:
        entry = replace(entry, name="a step")
        if entry.is_text:
            if word_of(entry.text()) == "leave":
                return Step(steps.Leave(self._customer(entry, None)), entry.line, "leave")
            name = re.split(r"[:\s]", entry.text())[0]
            if word_of(name) not in self._readers:
                raise entry.error(f"there is no step {name!r}; {suggestion(name, self._readers)}")
            raise entry.error(f"write this step as `{name}: ...`, with a space after the colon")
        pairs = list(entry.pairs())
        if not pairs:
            raise entry.error("a step is empty")
        (key, value), *others = pairs
        read = key.choice(self._readers, "step")
        for other, its_value in others:
            mend = "start it with a dash" if word_of(its_value.name) in self._readers else ""
            raise other.error(
                f"a step does one thing, and this is already {value.name}; "
                f"{mend or f'indent {its_value.name} further, if it belongs to that'}"
            )
        return Step(read(value), key.line, value.written)

    def _offer(self, entry: Entry) -> Offer:
        fields = entry.fields("media", "from", *_OFFER_TEXTS, "queue", "data", required=["from"])
        media = fields["media"].choice(_MEDIA, "medium") if "media" in fields else Media.VOICE
        texts = {name: fields[name].text() for name in _OFFER_TEXTS if name in fields}
        data = fields["data"].pairs() if "data" in fields else ()
        offer = Offer(
            media=media,
            address=fields["from"].text(),
            queue=self._queue(fields["queue"], media) if "queue" in fields else "",
            data={value.name: "" if value.is_blank else value.text() for _, value in data},
            **texts,
        )
        self._customers.append(offer)
        return offer

    def _queue(self, entry: Entry, media: Media) -> str:
        centre = Centre(replace(self._centre, colleagues=0), ManualClock())
        if media is not Media.VOICE:
            centre.carry(media)
        names = {queue.name: queue.name for queue in centre.floor.queues_for(media)}
        return entry.choice(names, f"{media} queue")

    def _fault(self, entry: Entry) -> steps.Fault:
        known = ("kind", "seconds", *faults.TERM_READERS)
        fields = {"kind": entry} if entry.is_text else entry.fields(*known, required=["kind"])
        if (kind := faults.read_kind(fields["kind"])) == faults.RECOVERY:
            return steps.Fault(self._lasting_fault, 0)
        terms = faults.read_terms(kind, fields)
        if "seconds" in fields:
            return steps.Fault(kind, _seconds(fields["seconds"]), terms)
        if kind != FaultKind.EXPIRE_SESSION:
            self._lasting_fault = kind
        return steps.Fault(kind, AN_HOUR, terms)

    def _say(self, entry: Entry) -> steps.Say:
        fields = (
            {"text": entry} if entry.is_text else entry.fields("from", "text", required=["text"])
        )
        customer = self._customer(entry, fields.get("from"))
        if customer.media.form is not Form.CHAT:
            raise entry.error(f"a customer writes only in a chat, and this one is {customer.media}")
        return steps.Say(customer, fields["text"].text())

    def _customer(self, step: Entry, who: Entry | None) -> Offer:
        """The latest with that name or address, or the latest of all."""
        if not self._customers:
            raise step.error("no customer has got in touch yet; put an offer before this")
        if who is None or who.is_blank:
            return self._customers[-1]
        known = {key: each for each in self._customers for key in (each.address, each.name) if key}
        return who.choice(known, "customer")

    def _your_turn(self, entry: Entry) -> steps.YourTurn:
        if self._is_in_answer:
            raise entry.error("an answer can't hold another your_turn")
        fields = entry.fields("hint", "until", "answer", required=["hint", "until"])
        hint, until = fields["hint"].text(), _expect(fields["until"])
        self._is_in_answer = True
        answer = tuple(self.read(fields["answer"])) if "answer" in fields else ()
        self._is_in_answer = False
        return steps.YourTurn(hint, until, answer)


def _expect(entry: Entry) -> Expect:
    if not entry.is_mapping:
        expect = Expect(shown=_texts(entry))
    else:
        fields = entry.fields("text", "gone", "within")
        expect = Expect(shown=_texts(fields.get("text")), gone=_texts(fields.get("gone")))
        if within := fields.get("within"):
            expect = replace(expect, within=_seconds(within))
    if not (expect.shown or expect.gone):
        raise entry.error(f"{entry.name} needs text, or gone")
    return expect


def _texts(entry: Entry | None) -> tuple[str, ...]:
    """Runs of spaces count as one, as they do when the screen is read."""
    return tuple(" ".join(each.text().split()) for each in entry.items()) if entry else ()


def _press(entry: Entry) -> steps.Press:
    try:
        keys = tuple(key for each in entry.items() for key in read_keys(each.text()))
    except ValueError as error:
        raise entry.error(str(error)) from None
    if not keys:
        raise entry.error("press needs a key")
    if QUIT.key in keys:
        raise entry.error("a script ends with its last step, and can't quit")
    return steps.Press(keys)


def _screenshot(entry: Entry) -> steps.Screenshot:
    name = entry.text().removesuffix(".svg")
    if not re.fullmatch(r"\w[\w -]{0,79}", name):
        raise entry.error("a screenshot's name has up to 80 letters, digits, spaces and dashes")
    return steps.Screenshot(name)


def _seconds(entry: Entry) -> float:
    return entry.number(AN_HOUR, unit="(s|sec|seconds?)")
