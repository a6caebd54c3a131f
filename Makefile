PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/$(if $(filter Windows_NT,$(OS)),Scripts,bin)

.PHONY: site test test-browser test-corpora test-engines lint manual clean

site: $(VENV)/.installed
	$(BIN)/python build.py

# Where Python is told to write no bytecode, each command in a test would compile the package again.
test: $(VENV)/.installed-dev
	$(BIN)/python -m compileall -q src
	$(BIN)/python -m pytest -n auto --dist worksteal -m "not browser and not corpora"

test-browser: $(VENV)/.installed-dev
	$(BIN)/python -m pytest -n auto --dist worksteal -m "browser and not corpora"

test-corpora: $(VENV)/.installed-dev
	$(BIN)/python -m pytest -n auto --dist worksteal -m corpora

test-engines: $(VENV)/.installed-dev
	$(BIN)/python -m pytest tests/engines

lint: $(VENV)/.installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	npm run --silent lint

manual: $(VENV)/.installed-dev
	$(BIN)/mkdocs build --strict

clean:
	rm -rf $(VENV) site manual dist

$(VENV)/.installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable ".[maps,pdf]"
	touch $@

$(VENV)/.installed-dev: $(VENV)/.installed
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

node_modules/.installed: package.json
	npm install --silent --ignore-scripts --no-package-lock --no-audit --no-fund
	touch $@
