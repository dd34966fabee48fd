BIN := "$(CURDIR)/.venv/bin"
COIL := $(BIN)/coil
BIOME := npx --yes @biomejs/biome@2.6.11
BENCHMARKS := solver rod network bow training beams shapes optimizers sheets startup page tables generation
# Other tests skip themselves without torch.
EXAMPLES_THAT_TRAIN := 'tests/test_docs.py::test_examples[training.md]' \
	'tests/test_docs.py::test_docstrings[transfermatrix.surrogate.training.' \
	'tests/test_docs.py::test_a_public_name_explains_its_arguments_and_has_an_example[NetworkRegressor]'
LOWEST_PYTEST := OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 NUMBA_CACHE_DIR="$(CURDIR)/.venv-lowest/numba" \
	.venv-lowest/bin/pytest -q --disable-warnings -o cache_dir=.venv-lowest/pytest \
	$(addprefix --deselect=,$(EXAMPLES_THAT_TRAIN))

.PHONY: serve run test test-lowest test-lowest-part bench reference repro browser node

# Say what comes next and what it should take, run it, and say what it took: $(call step,WORDS,COMMAND)
step = @printf '\n== %s\n' '$(strip $(1))'; start=$$(date +%s); ($(2)) && echo "== That took $$(($$(date +%s) - start)) s."
START := $(shell date +%s)

serve: .venv/with-web
	@$(COIL) serve

# From nothing to a trained network and a designed spring, in the ignored folder out/.
run: .venv/with-train
	@mkdir -p out
	$(call step,1/4 Solving the springs of the paper (a few seconds; the first run also compiles), \
		cd out && $(COIL) generate paper)
	$(call step,2/4 Training and testing its network and a tuned one (under a minute), \
		cd out && $(COIL) train paper && $(COIL) evaluate paper && $(COIL) train tuned && $(COIL) evaluate tuned)
	$(call step,3/4 Charting the network and predicting five springs (a few seconds), \
		cd out && $(COIL) chart --model models/paper \
		&& $(COIL) predict ../examples/benchmark-springs.csv --model models/paper --extrapolate)
	$(call step,4/4 Designing a valve spring (a few seconds; the first run also compiles), \
		cd out && $(COIL) design ../examples/valve.toml --report valve.html)
	@printf '\n== Done in %s s. Worth opening:\n' $$(($$(date +%s) - $(START)))
	@echo "   out/valve.html                 the drawing of the valve spring, and the evidence for it"
	@echo "   out/chart.png                  critical loads, by the solver and by the network"
	@echo "   out/results/paper/parity.png   how well the network has learnt them"
	@echo "   make serve                     the page, for springs of your own"

test: .venv/with-dev browser node
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIOME) ci --error-on-warnings
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -q -n 2 --dist worksteal

# The tests that need no torch, on the oldest releases that pyproject.toml allows. TESTS=PATH picks some.
# When all have passed, the pins are noted in a file that is to be committed.
test-lowest: .venv-lowest/ready browser
	$(LOWEST_PYTEST) -n 2 --dist worksteal $(TESTS)
	$(if $(TESTS),,cp .venv-lowest/requirements.txt .ci/lowest-passed.txt)

# A part of them, if all have passed on these pins. It takes one process, as a second would compile the same kernels.
test-lowest-part: .venv-lowest/ready browser
	@if cmp -s .venv-lowest/requirements.txt .ci/lowest-passed.txt; then \
		part=$$(.venv/bin/python .ci/lowest_part.py) && $(LOWEST_PYTEST) $$part; \
	else \
		echo "The pins have changed, so all the tests run. If they pass, commit .ci/lowest-passed.txt."; \
		$(MAKE) test-lowest; \
	fi

# OpenSeesPy needs Debian's libblas3 and liblapack3.
bench: .venv/with-bench
	@$(BIN)/python -c 'import openseespy.opensees' 2>/dev/null || $(call system_package,libblas3 liblapack3)
	@for name in $(BENCHMARKS); do echo "== $$name"; $(BIN)/python -m benchmarks.$$name || exit; done

# About nine minutes.
reference: .venv/with-dev
	$(BIN)/python tests/recompute_reference.py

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

# If this is gone, as after an upgrade of the system, the environment is made anew.
.venv/bin/python: ;

.venv/with-%: pyproject.toml constraints.txt .venv/bin/python
	$(call step,Installing into .venv with the extra $* (one to five minutes; needed once), \
		sh .ci/install $*)
	@touch $@

.venv-lowest/ready: pyproject.toml .ci/lowest.py | .venv/with-dev
	.venv/bin/python -m venv --clear .venv-lowest
	.venv/bin/python .ci/lowest.py > .venv-lowest/requirements.txt
	.venv-lowest/bin/pip install --quiet --requirement .venv-lowest/requirements.txt --editable .
	touch $@
