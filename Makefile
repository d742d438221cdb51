BIN := .venv/bin
UV ?= uv
JAVAC ?= javac
export PYTHON

.PHONY: serve install install-encoder install-training install-cluster install-wikipedia
.PHONY: benchmark test test-image lint java lock

serve: install
	@$(BIN)/python -c 'from lra.encoder import ready_model; exit(not ready_model())' \
		|| $(BIN)/python -m lra.encoder.fetch base \
		|| echo "Serving without the encoder: all else works. The next 'make serve' will try again."
	$(BIN)/lra serve

# The starter corpus needs apt. Without it, the server starts with Simple English Wikipedia.
HAS_APT := $(shell command -v apt-get >/dev/null && command -v dpkg-deb)
install: .venv/$(if $(HAS_APT),slim,wikipedia).installed

install-encoder: install
	$(BIN)/python -m lra.encoder.fetch large

# Torch is in no pinned list, because what it needs depends on its build. On Linux pip takes the
# CUDA build, of several GB; with TORCH_BACKEND=cpu, uv fetches the CPU build instead.
TORCH := torch==2.13.0
install-training: .venv/encoder.installed
ifdef TORCH_BACKEND
	$(BIN)/pip install --quiet --disable-pip-version-check uv
	$(BIN)/uv pip install --python $(BIN)/python --torch-backend $(TORCH_BACKEND) $(TORCH)
else
	$(BIN)/pip install --no-compile --disable-pip-version-check --no-warn-conflicts $(TORCH)
endif

install-cluster: .venv/cluster.installed

install-wikipedia: .venv/wikipedia.installed

test: .venv/test.installed
	$(BIN)/pytest

test-image:
	bash tests/image/run.sh lra cluster encoder

lint: .venv/test.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The peers live in a venv of their own. Pass options as ARGS="--only index --repeats 1".
BENCHENV ?= .venv-benchmark
benchmark: $(BENCHENV)/installed
	$(BENCHENV)/bin/python -m benchmarks.speed $(ARGS)

$(BENCHENV)/installed: requirements/benchmark.txt pyproject.toml $(BENCHENV)/bin/python
	@sh requirements/install.sh $(BENCHENV) $<
	@touch $@

.venv/%.installed: requirements/%.txt pyproject.toml $(BIN)/python
	@sh requirements/install.sh .venv $<
	@touch $@

# If a venv's Python has gone, as after an upgrade of the system, all is installed again.
$(BIN)/python $(BENCHENV)/bin/python: ;

# For developers: recompile indexer/java after editing it. Needs JDK 21, as Anserini does.
java: install
	rm -rf indexer/java/classes
	$(JAVAC) --release 21 -proc:none -d indexer/java/classes indexer/java/*.java \
		-cp "$$($(BIN)/python -c 'from indexer.jvm import pyserini_jar; print(pyserini_jar())')"

# For developers: repin requirements/ after editing the dependencies. Needs uv.
LOCK = $(UV) pip compile --quiet --universal --python-version 3.11 --no-header --no-annotate pyproject.toml
lock:
	$(LOCK) --group test --extra wikipedia --extra plots --extra cluster -o requirements/test.txt
	$(LOCK) -c requirements/test.txt -o requirements/slim.txt
	$(LOCK) -c requirements/test.txt --extra wikipedia -o requirements/wikipedia.txt
	$(LOCK) -c requirements/test.txt --extra cluster -o requirements/cluster.txt
	$(LOCK) -c requirements/test.txt --group benchmark -o requirements/benchmark.txt
	echo torch | $(LOCK) -c requirements/test.txt --extra encoder --excludes - -o requirements/encoder.txt
