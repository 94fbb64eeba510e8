PYTHON ?= python3
BIN := .venv/bin

.PHONY: run demo test thorough soak lint interop smoke snapshots pictures reference bench bench-relay

run: .venv/installed ## Open the desktop on a bundled mock; ARGS="--backend interact" picks another
	$(BIN)/agent-tui --mock $(ARGS)

demo: .venv/installed ## Watch the tour; ARGS="first-day" plays another script
	$(BIN)/agent-tui demo $(ARGS)

test: .venv/installed-dev
	$(BIN)/python -m compileall -q agent_tui backends  # or each child process may compile them anew
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses=3 --dist=worksteal $(or $(ARGS),--every-row)

thorough: .venv/installed-dev ## The second ways in, second formats and rarer cases that `make test` spares
	$(BIN)/pytest --numprocesses=3 --dist=worksteal -m thorough

soak: .venv/installed-dev ## Random shifts with faults; ARGS="--backend interact --seed 7 --shifts 50"
	$(BIN)/python -m tests.faults.machine $(ARGS)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/mypy --platform win32 --cache-dir .mypy_cache/win32  # finds a call that Windows lacks
	$(BIN)/lint-imports

interop: .venv/installed-dev tests/interop/node_modules ## CometD and the phone against real peers; needs npm and baresip
	$(BIN)/pytest -m interop -k "not audio" tests/interop
	tests/interop/loopback-only $(BIN)/pytest -m interop -k audio tests/interop

smoke: .venv/installed-dev ## Install a wheel, and the last commit, outside the checkout and run them
	$(BIN)/python tests/smoke.py

bench: .venv/installed-dev ## Measure the app, installed with no dev tools; ARGS="starting --runs 1"
	rm -rf build  # or the wheel would take in files that have since been deleted
	$(PYTHON) -m venv --clear .venv/bench
	.venv/bench/bin/python -m pip install --quiet .
	$(BIN)/python -m tests.benchmarks --venv .venv/bench $(ARGS)

bench-relay: .venv/installed-dev ## Measure the OpenScape relay; ARGS="--seconds 10" is quicker
	$(BIN)/python tests/benchmarks/relay.py $(ARGS)

snapshots: .venv/installed-dev ## Accept the screens as they are now
	$(BIN)/pytest tests/ui/test_snapshots.py --snapshot-update

pictures: .venv/installed ## Take the pictures in the README and docs again, from the demos
	$(BIN)/agent-tui demo tour --headless --keep-pauses --screenshots docs/pictures
	$(BIN)/agent-tui demo rush-hour --headless --keep-pauses --size 140x40 --screenshots docs/pictures

reference: .venv/installed-dev ## Write docs/reference again, from what the API tests exercise
	$(BIN)/pytest --numprocesses=2 --write-reference tests/backends/*/api

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --editable '.[dev]'
	touch $@ .venv/installed

tests/interop/node_modules: tests/interop/package.json
	npm install --prefix tests/interop --no-package-lock --no-audit --no-fund
	touch $@
