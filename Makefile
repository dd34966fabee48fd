PYTHON ?= $(shell command -v python3.11 || echo python3)
BIN := "$(CURDIR)/.venv/bin"
COIL := $(BIN)/coil
BIOME := npx --yes @biomejs/biome@2.6.11
BENCHMARKS := solver rod network bow training beams shapes optimizers sheets startup page tables generation
# Other tests skip themselves without torch.
EXAMPLES_THAT_TRAIN := 'tests/test_docs.py::test_examples[training.md]' \
	'tests/test_docs.py::test_docstrings[transfermatrix.surrogate.training.' \
	'tests/test_docs.py::test_a_public_name_explains_its_arguments_and_has_an_example[NetworkRegressor]'

.PHONY: serve run test test-lowest bench repro browser node

serve: .venv/with-web
	$(COIL) serve

# From nothing to a trained network and a designed spring, in the ignored folder out/.
run: .venv/with-train
	mkdir -p out
	cd out && $(COIL) generate paper
	cd out && $(COIL) train paper && $(COIL) evaluate paper
	cd out && $(COIL) train tuned && $(COIL) evaluate tuned
	cd out && $(COIL) chart --model models/paper
	cd out && $(COIL) predict ../examples/benchmark-springs.csv --model models/paper --extrapolate
	cd out && $(COIL) design ../examples/valve.toml --report valve.html
	@echo "Done. The data, models, plots and valve.html are in out/."

test: .venv/with-dev browser node
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIOME) ci --error-on-warnings
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2

# The tests that need no torch, on the oldest releases that pyproject.toml allows. TESTS=PATH picks some.
test-lowest: .venv-lowest/ready browser
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 NUMBA_CACHE_DIR="$(CURDIR)/.venv-lowest/numba" \
		.venv-lowest/bin/pytest -q -n 2 --disable-warnings $(addprefix --deselect=,$(EXAMPLES_THAT_TRAIN)) $(TESTS)

# OpenSeesPy needs Debian's libblas3 and liblapack3.
bench: .venv/with-bench
	@$(BIN)/python -c 'import openseespy.opensees' 2>/dev/null || $(call system_package,libblas3 liblapack3)
	@for name in $(BENCHMARKS); do echo "== $$name"; $(BIN)/python -m benchmarks.$$name || exit; done

repro: .venv/with-dev
	PATH=$(BIN):"$$PATH" dvc repro

# The page and the report are tested in Chromium, and those tests are skipped without it.
browser:
	@command -v chromium >/dev/null || $(call system_package,chromium)

# Biome, which lints the page's script, runs on it.
node:
	@command -v npx >/dev/null || $(call system_package,npm)

system_package = if [ "$$(id -u)" = 0 ] && command -v apt-get >/dev/null; \
	then apt-get update -qq && DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $(1); \
	else echo "Please install: $(1)"; fi

.venv/bin/python:
	$(PYTHON) -m venv .venv

.venv/with-%: pyproject.toml constraints.txt | .venv/bin/python
	.venv/bin/python -m pip install --quiet --constraint constraints.txt --editable '.[$*]'
	touch $@

.venv-lowest/ready: pyproject.toml .ci/lowest.py | .venv/with-dev
	$(PYTHON) -m venv --clear .venv-lowest
	.venv/bin/python .ci/lowest.py > .venv-lowest/requirements.txt
	.venv-lowest/bin/pip install --quiet --requirement .venv-lowest/requirements.txt --editable .
	touch $@
