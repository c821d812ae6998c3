# make run [FILE=x.smt2]   solve a script, or the examples
# make test                run the tests
# make lint                run ruff and mypy
# make soak [COUNT=n]      compare with Z3 on fresh random formulas
# make test-haskell        run SBV and what4 on farkas and on Z3; needs ghc, libghc-sbv-dev and libghc-what4-dev
# Add BUILD=quick (no tuning by a profile), BUILD=checked (invariants, bounds checks) or BUILD=sanitized
# (AddressSanitizer too) to any of them.
#
# make dist, wheel, sdist  make the standalone bundle, the wheel or the source archive, in dist/
# make test-install        test every way to install: test-dist, test-wheel, test-sdist and test-git
# make startup             time the start-up beside Z3's

PYTHON ?= python3
BUILD ?= release
COUNT ?= 20000
FILE ?= $(wildcard smtlib_benchmarks/examples/*.smt2)
BIN := .venv/bin

export FARKAS_BUILD := $(BUILD)

.PHONY: run test test-haskell lint soak build extras clean
.PHONY: dist wheel sdist release-build startup test-install test-dist test-wheel test-sdist test-git

run: build
	@for file in $(FILE); do echo "; $$file"; $(WITH_RUNTIME) $(BIN)/farkas "$$file" || exit; done

test: PROBES := tests/probes
test: build extras
	$(WITH_RUNTIME) $(BIN)/pytest --numprocesses=auto

test-haskell: build
	$(BIN)/pytest tests/clients/try_haskell.py

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

soak: build extras
	$(WITH_RUNTIME) $(BIN)/python -m tests.differential --count $(COUNT)
	$(WITH_RUNTIME) $(BIN)/python -m tests.refinement.random_scripts 0 $(COUNT)
	$(WITH_RUNTIME) $(BIN)/python -m tests.theories.random_puzzles 0 $(COUNT)
	$(WITH_RUNTIME) $(BIN)/python -m tests.differential.optima 0 $(COUNT)
	$(WITH_RUNTIME) $(BIN)/python -m tests.interpolation.random_problems 0 $$(($(COUNT) / 7))
	$(WITH_RUNTIME) $(BIN)/python -m tests.cubes.random_problems 0 $$(($(COUNT) / 10))
	$(WITH_RUNTIME) $(BIN)/python -m tests.cubes.random_problems 0 $$(($(COUNT) / 10)) plain

dist: release-build
	$(BIN)/python -m release.bundle

wheel: release-build
	$(BIN)/python -m release.wheel

sdist: .venv/release
	@rm -rf farkas.egg-info/SOURCES.txt  # setuptools would keep whatever an earlier list had
	$(BIN)/python -m build --quiet --sdist --no-isolation

release-build: .venv/release
	@$(MAKE) --no-print-directory build BUILD=release

startup: build
	$(BIN)/python -m release.startup

test-install: test-dist test-wheel test-sdist test-git

test-dist: dist
	$(BIN)/pytest tests/packaging/try_bundle.py

test-wheel: wheel
test-sdist: build sdist
test-git: build
test-wheel test-sdist test-git:
	$(BIN)/pytest tests/packaging/try_packages.py -k from_$(@:test-%=%)

ifeq ($(BUILD),sanitized)
WITH_RUNTIME := ASAN_OPTIONS=detect_leaks=0 \
	LD_PRELOAD="$(shell $(CXX) -print-file-name=libasan.so) $(shell $(CXX) -print-file-name=libstdc++.so)"
endif

# Each flavour keeps its objects under build/; the extension in farkas/ is that of the last one built.
build: $(BIN)/farkas
	$(BIN)/python -m release.extension $(BUILD) $(PROBES)
	@$(BIN)/python -m compileall -q -l farkas farkas/api  # start-up must not depend on writing bytecode

# The executables run the checkout. They skip `site`, which would add much to their start-up.
write = { printf '%s\n' $(2); cat $(3); } > $(BIN)/$(1) && chmod +x $(BIN)/$(1)
WITHOUT_SITE := '\#!$(CURDIR)/$(BIN)/python -IS' '__import__("sys").path.insert(0, "$(CURDIR)")'
$(BIN)/farkas: farkas/frontend/farkas farkas/frontend/farkas-check Makefile .venv/tools
	@echo "$(CURDIR)" > "$$($(BIN)/python -c 'import site; print(site.getsitepackages()[0])')/farkas.pth"
	@$(call write,farkas-bench,'#!$(CURDIR)/$(BIN)/python',smtlib_benchmarks/__main__.py)
	@$(call write,farkas-check,$(WITHOUT_SITE),farkas/frontend/farkas-check)
	@$(call write,farkas,$(WITHOUT_SITE),farkas/frontend/farkas)

.venv/tools: setup.cfg
	@PYTHON="$(PYTHON)" CXX="$(CXX)" sh .ci/system-packages
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(call install_extras,dev)

extras: .venv/extras
.venv/extras: .venv/tools
	$(call install_extras,plot cluster browser-tests)

.venv/release: .venv/tools
	$(call install_extras,release)

# Installs what these extras of setup.cfg require, without building farkas.
define install_extras
@$(BIN)/python -c "import configparser, sys; setup = configparser.ConfigParser(); setup.read('setup.cfg'); \
	print(*(setup['options.extras_require'][name] for name in sys.argv[1:]))" $(1) > $@.txt
$(BIN)/pip install --quiet --disable-pip-version-check --requirement $@.txt
@touch $@
endef

clean:
	rm -rf build dist farkas/parser/tables.py farkas/*.so tests/probes/*.so
