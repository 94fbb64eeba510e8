"""The long mode: `make soak`."""

import argparse
import logging
import sys
from collections import Counter

from tests.faults.machine.player import BACKENDS, distinct, replay
from tests.faults.machine.shifts import play_shifts


def read_arguments():
    parser = argparse.ArgumentParser(prog="make soak", description="Play random shifts.")
    parser.add_argument("--backend", choices=BACKENDS, help="only this one")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--shifts", type=int, default=200, help="on each backend")
    parser.add_argument("--shrink", type=int, default=5, help="distinct failures to cut down")
    parser.add_argument("--replay", nargs="+", metavar="STEP", help="play these, with the log")
    return parser.parse_args()


def print_counts(title, counts):
    kinds = "".join(f", {times} {kind}" for kind, times in sorted(counts.items()))
    print(f"  {title}: {counts.total()} in all{kinds}", flush=True)


def soak(backend, arguments):
    tally = play_shifts(backend, shifts=arguments.shifts, seeded=arguments.seed)
    print(f"{backend}: {tally.shifts} shifts, {tally.steps} steps, {tally.messages} messages")
    print_counts("faults", tally.faults)
    print_counts("beyond the API", tally.beyond_the_api)
    print_counts("failures", Counter(each.verdict.check for each in tally.failures))
    for failure, times in distinct(tally.failures, most_shrunk=arguments.shrink):
        print(f"{times} of {failure}", flush=True)
    return not tally.failures


def play_again(backend, arguments):
    failure = replay(backend, arguments.replay)
    print(failure or f"{backend}: the desk was right in all that it can see")
    return failure is None


def main():
    arguments = read_arguments()
    if arguments.replay:
        logging.basicConfig(format="%(asctime)s %(name)s: %(message)s", level=logging.INFO)
    backends = [arguments.backend] if arguments.backend else BACKENDS
    run = play_again if arguments.replay else soak
    passed = [run(backend, arguments) for backend in backends]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
