# Variables can be set on the command line: make install PREFIX=$HOME/.local

CARGO ?= cargo
PYTHON ?= python3
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR

PREFIX ?= /usr/local
# The folder of real data for `make compare`; docs/benchmarking.md lists its files.
DATA ?= ../shared/data
# The platform that `make dist` builds for.
TARGET ?= $(shell rustc -vV | sed -n 's/^host: //p')

# The profile of `make install` and `make dist`. `release` is quicker to build.
PROFILE ?= dist

TOOLS := $(filter-out strandkit,$(notdir $(wildcard bins/*)))
BIN := $(CARGO_TARGET_DIR)/release
SHARE := $(CARGO_TARGET_DIR)/share
DIST := $(CARGO_TARGET_DIR)/dist
VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
ARCHIVE = strandkit-$(VERSION)-$(TARGET)
EXE = $(if $(findstring windows,$(TARGET)),.exe)
STATIC = $(if $(findstring apple,$(TARGET)),,-C target-feature=+crt-static)

# $(call lay_out,FOLDER OF THE EXECUTABLE,DESTINATION)
define lay_out
	install -d "$(2)/bin" "$(2)/share/licenses/strandkit"
	install -m 644 LICENSE-* crates/palindromes/LICENSE-DEJAVU "$(2)/share/licenses/strandkit"
	install -m 755 "$(1)/strandkit$(EXE)" "$(2)/bin"
	for tool in $(TOOLS); do ln -sf strandkit$(EXE) "$(2)/bin/$$tool$(EXE)" || exit; done
	umask 022 && cp -R "$(SHARE)/." "$(2)/share"
endef

.PHONY: build demo test bench compare manuals install dist

build:
	$(CARGO) build --release --locked

demo: build
	@sh scripts/demo.sh "$(BIN)" "$(CARGO_TARGET_DIR)/demo"

test:
	$(CARGO) test --workspace --all-features --locked --no-fail-fast

# Benchmarks run in their own folder, where a relative path would lead elsewhere.
bench: export CRITERION_HOME = $(abspath $(CARGO_TARGET_DIR))/criterion
# BENCH=parsers runs one benchmark. The strings benchmark also rewrites its page.
bench:
	$(CARGO) bench --locked -p strandkit-benches $(addprefix --bench ,$(BENCH))
ifneq (,$(filter strings,$(or $(BENCH),strings)))
	$(CARGO) run --locked -p strandkit-benches --example strings-report -- "$(CRITERION_HOME)" docs
endif

# OPTIONS=--help lists the options, such as the rows to run.
compare: build
	$(PYTHON) -m benches.compare --bin "$(BIN)" --work "$(CARGO_TARGET_DIR)/compare" --data "$(DATA)" \
		$(if $(PEERS),--peers "$(PEERS)") $(OPTIONS)

manuals:
	rm -rf "$(SHARE)"
	$(CARGO) run --locked -p strandkit-manuals -- "$(SHARE)"

install: manuals
	$(CARGO) build --profile $(PROFILE) --locked --bin strandkit
	$(call lay_out,$(CARGO_TARGET_DIR)/$(PROFILE),$(DESTDIR)$(PREFIX))

dist: manuals
	RUSTFLAGS="$(STATIC) -C strip=symbols $(RUSTFLAGS)" $(CARGO) build --profile $(PROFILE) --locked --target $(TARGET) --bin strandkit
	rm -rf "$(DIST)/$(ARCHIVE)"
	$(call lay_out,$(CARGO_TARGET_DIR)/$(TARGET)/$(PROFILE),$(DIST)/$(ARCHIVE))
	cp -R README.md CHANGELOG.md docs fixtures workflow "$(DIST)/$(ARCHIVE)"
	tar -C "$(DIST)" -czf "$(DIST)/$(ARCHIVE).tar.gz" "$(ARCHIVE)"
	@echo "$(DIST)/$(ARCHIVE).tar.gz"
