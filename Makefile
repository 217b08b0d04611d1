PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --constraint constraints.txt --editable

.PHONY: demo test lint bench

demo: .venv/.installed
	@$(BIN)/tariffs diff onalaska 2013 2023 --category rate
	@echo
	@$(BIN)/tariffs site

# A file stays with one worker, so that its sites, archives and browser are set up once.
test: .venv/.installed-test
	$(BIN)/pytest --numprocesses auto --dist loadfile -q

lint: .venv/.installed-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/.installed-bench
	$(BIN)/python -m tests.benchmarks.run $(ONLY)

.venv/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	@echo "Setting up .venv"
	@$(PYTHON) -m venv .venv
	@$(INSTALL) .
	@touch $@

.venv/.installed-%: .venv/.installed
	@$(INSTALL) '.[$*]'
	@touch $@
