PYTHON ?= python3
VENV ?= .venv
BIN = $(VENV)/bin

.PHONY: results quick book test lint lab benchmarks constraints

results: $(VENV)/.library
	$(BIN)/painleve-stokes run

quick: $(VENV)/.library
	$(BIN)/painleve-stokes run --profile quick

book: $(VENV)/.book
	$(BIN)/painleve-stokes book results --out build/book $(BOOK_OPTIONS)

test: $(VENV)/.test quick
	$(BIN)/pytest -q -n 2 --dist worksteal

lint: $(VENV)/.lint
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# The setting opens the scripts as notebooks. The kernel gets the name that their headers have,
# so saving leaves those alone. Both go into this environment only.
lab: $(VENV)/.library
	mkdir -p $(VENV)/share/jupyter/lab/settings
	cp .jupyter/overrides.json $(VENV)/share/jupyter/lab/settings/
	$(BIN)/python -m ipykernel install --sys-prefix --display-name 'Python 3'
	PATH="$(abspath $(BIN)):$$PATH" JUPYTER_PREFER_ENV_PATH=1 jupyter lab \
		--LabApp.default_url=/lab/tree/notebooks $(LAB_OPTIONS)

benchmarks: $(VENV)/.benchmarks
	status=0; for script in $(filter-out %/common.py,$(wildcard benchmarks/*.py)); do \
		$(BIN)/python $$script || status=1; done; exit $$status

# Pins for every system and Python. They move only where they must, or with UV_OPTIONS=--upgrade.
constraints:
	$(PYTHON) -m venv build/uv
	build/uv/bin/pip install --quiet uv
	build/uv/bin/uv pip compile pyproject.toml --quiet --all-extras --universal --python-version 3.11 \
		--no-annotate --custom-compile-command 'make constraints' -o constraints.txt $(UV_OPTIONS)
	UV=build/uv/bin/uv .ci/wheels

# An empty file in the environment records that the library, or one of its extras, is installed.
$(VENV)/.library: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("This needs Python 3.11 or later: make PYTHON=python3.12")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet -c constraints.txt -e .
	touch $@

$(addprefix $(VENV)/.,book test lint benchmarks): $(VENV)/.%: $(VENV)/.library
	$(BIN)/pip install --quiet -c constraints.txt -e '.[$*]'
	touch $@
