PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin
READY = $(VENV)/.installed

.PHONY: results quick test lint lab benchmarks constraints

results: $(READY)
	$(BIN)/painleve-stokes run

quick: $(READY)
	$(BIN)/painleve-stokes run --profile quick

test: quick
	$(BIN)/pytest -q -n 2

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# The setting opens the scripts as notebooks. It goes into this environment only.
lab: $(READY)
	mkdir -p $(VENV)/share/jupyter/lab/settings
	cp .jupyter/overrides.json $(VENV)/share/jupyter/lab/settings/
	PATH="$(abspath $(BIN)):$$PATH" JUPYTER_PREFER_ENV_PATH=1 jupyter lab $(LAB_OPTIONS) notebooks

benchmarks: $(READY)
	$(BIN)/pip install --quiet -c constraints.txt -e '.[benchmarks]'
	status=0; for script in $(filter-out %/common.py,$(wildcard benchmarks/*.py)); do \
		$(BIN)/python $$script || status=1; done; exit $$status

# Pins what is installed now.
constraints:
	$(BIN)/pip freeze --exclude-editable > constraints.txt

$(READY): pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("This needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet -c constraints.txt -e '.[dev]'
	touch $@
