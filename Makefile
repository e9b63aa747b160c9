PYTHON ?= python3
PORT ?= 5006
VENV := .venv
BIN := $(VENV)/bin
MODULES := --config explorer/deno.json $(shell find explorer -name '*.mjs')

export DENO_NO_UPDATE_CHECK := 1

.PHONY: run test

# ARGS goes to `panel serve`: make run ARGS="--args --hook module:function"
run: $(VENV)/.app
	$(BIN)/panel serve explorer --address localhost --port $(PORT) --show $(ARGS)

test: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/deno lint $(MODULES)
	$(BIN)/deno check $(MODULES)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
	  "This needs Python 3.11 or later. Name one, as in: make run PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.app: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check -e .
	@touch $@

$(VENV)/.dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --disable-pip-version-check -e '.[dev]'
	@touch $@ $(VENV)/.app
