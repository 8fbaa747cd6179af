CARGO ?= cargo
# `make PHP_CONFIG=php-config8.4` builds, tests and installs for that PHP.
# `make test PHP_VERSION=8.4` unpacks Debian's packages of that PHP, and builds and tests in a folder of its own.
# `make phpt ARCH=arm64` also unpacks Debian's cross compilers, and runs an arm64 PHP under qemu.
# Many environments have an ARCH of their own, so only the command line counts.
ifeq ($(origin ARCH),command line)
ifeq ($(filter amd64 arm64,$(ARCH)),)
$(error ARCH is amd64 or arm64, not "$(ARCH)")
endif
ifneq ($(ARCH),$(subst x86_64,amd64,$(subst aarch64,arm64,$(shell uname -m))))
include scripts/arm64.mk
endif
endif
ifdef PHP_VERSION
TARGET := target/$(CROSS_FOLDER)php$(PHP_VERSION)
override PHP_CONFIG := $(abspath $(TARGET))/root/usr/bin/php-config$(PHP_VERSION)
override PHP := $(abspath $(TARGET))/root/usr/bin/php$(PHP_VERSION)
ifneq ($(shell scripts/unpack-php $(PHP_VERSION) $(TARGET)/root $(QEMU) >&2 && echo ready),ready)
$(error PHP $(PHP_VERSION) could not be unpacked)
endif
export CARGO_TARGET_DIR := $(abspath $(TARGET))
endif
TARGET ?= target
BUILT := $(TARGET)$(addprefix /,$(CARGO_BUILD_TARGET))
LIBRARY := $(BUILT)/release/libsmarty_native.so
DEBUG_LIBRARY := $(BUILT)/debug/libsmarty_native.so
COMMAND := $(BUILT)/release/smarty-native
DEBUG_COMMAND := $(BUILT)/debug/smarty-native
PHP_CONFIG ?= php-config
PHP ?= $(or $(shell $(PHP_CONFIG) --php-binary 2>/dev/null),php)
# The bindings' build script takes only paths.
found = $(or $(shell command -v $(1)),$(1))
override PHP := $(call found,$(PHP))
override PHP_CONFIG := $(call found,$(PHP_CONFIG))
export CARGO PHP PHP_CONFIG
# `make PROFILE_GUIDED=no` builds in half the time, for a slower library.
# `make phpt EXTENSION=path` tests that library instead of building one. `TESTS=phpt/cache` narrows the run.
# `DEBUG=yes` tests the debug build, which is made in a fraction of the time and has further checks.
EXTENSION ?= $(if $(DEBUG),$(DEBUG_LIBRARY),$(LIBRARY))
# `make docs TOOL=path` runs the examples with that `smarty-native` command instead of building one.
TOOL ?= $(DEBUG_COMMAND)
TESTS ?= phpt
# `OPTIMIZE=0` runs phpt without the fast paths.
OPTIMIZE ?= 1
CASES ?= 2000
SAMPLES ?= 1000
REQUESTS ?= 200000

WITH_EXTENSION = -d extension=$(abspath $(EXTENSION))
RUN_TESTS = $(firstword $(wildcard $(shell $(PHP_CONFIG) --extension-dir)/build/run-tests.php \
	$(shell $(PHP_CONFIG) --prefix)/lib/php/build/run-tests.php))
TEST_OPTIONS = -q -j$(shell nproc) --show-diff --no-color --no-progress $(WITH_EXTENSION) -d smarty_native.optimize=$(OPTIMIZE) $(TESTS)
PHPCS = $(firstword $(wildcard vendor/bin/phpcs) $(shell command -v phpcs))

.PHONY: all $(LIBRARY) $(DEBUG_LIBRARY) $(COMMAND) $(DEBUG_COMMAND) install uninstall package demo clean
.PHONY: test lint rust-tests phpt differential members generator fast-paths widget-world postfixadmin shared-cache fallback soak valgrind
.PHONY: docs escaping escaping-browser apache record upstream-suite test-php84 test-install bench bench-growth bench-fpm bench-visits
.PHONY: bench-editor
.NOTPARALLEL:

all: $(LIBRARY) $(COMMAND)

$(LIBRARY):
	@scripts/check-tools
	scripts/build $(TARGET)

$(DEBUG_LIBRARY):
	@scripts/check-tools
	$(CARGO) build --locked

$(COMMAND):
	$(CARGO) build --release --locked --package smarty-native-cli

$(DEBUG_COMMAND):
	$(CARGO) build --locked --package smarty-native-cli

# Under sudo there may be no Rust; what `make` has built is then installed as it is.
install:
	@if $(CARGO) --version >/dev/null 2>&1 || [ ! -f $(LIBRARY) ] || [ ! -f $(COMMAND) ]; then $(MAKE) all; fi
	scripts/install all $(LIBRARY) $(COMMAND)

uninstall:
	scripts/install remove-all

package: all
	scripts/package $(LIBRARY) $(COMMAND)

demo:
	scripts/install-dependencies demo
	@echo 'This takes the debug build, which is the quickest to make and renders slowly. `make` builds the fast one.'
	$(MAKE) $(DEBUG_LIBRARY)
	$(PHP) -d extension=$(abspath $(DEBUG_LIBRARY)) examples/hello/index.php
	examples/widget-world/serve $(DEBUG_LIBRARY)

clean:
	$(CARGO) clean

# The examples of `docs` run with the command that `rust-tests` has built.
test:
	scripts/install-dependencies test
	$(MAKE) lint rust-tests phpt differential docs members generator escaping widget-world postfixadmin shared-cache fallback soak \
		REQUESTS=10000 TOOL=$(abspath $(DEBUG_COMMAND))
	$(MAKE) fast-paths phpt OPTIMIZE=0 DEBUG=yes
ifdef PHP_VERSION
	@echo 'Skipped apache and valgrind: they need the C library of this machine, and so its own PHP.'
else
	$(MAKE) apache valgrind TESTS='phpt/callbacks phpt/errors'
	$(MAKE) phpt differential PHP_VERSION=8.4 DEBUG=yes
endif

lint:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings
	$(or $(PHPCS),@echo 'Skipped phpcs: this system has no package of it. `composer install` fetches it.'; [ -z "$$CI" ])
	find php-stubs php-entry -name '*.php' -print0 | xargs -0 -n 1 $(PHP) -n -l >/dev/null
	shellcheck .ci/run $(filter-out %.php %.mk,$(wildcard scripts/*)) tests/install/run tests/valgrind/php tests/valgrind/run

rust-tests:
	$(CARGO) test --workspace --locked

phpt: $(EXTENSION)
	$(PHP) $(RUN_TESTS) -P $(TEST_OPTIONS)

valgrind: $(EXTENSION)
	tests/valgrind/run $(PHP) $(RUN_TESTS) $(TEST_OPTIONS)

differential: $(EXTENSION)
	$(PHP) tests/differential/run.php $(abspath $(EXTENSION))

# These two take checkouts of upstream: `make record UPSTREAM='~/smarty-5.8.4 ~/smarty-2.6.33'`.
record:
	$(PHP) tests/differential/record.php $(UPSTREAM)

upstream-suite: $(EXTENSION)
	scripts/install-dependencies suite
	$(PHP) tests/upstream-suite/run.php $(EXTENSION) $(UPSTREAM)

members: $(EXTENSION)
	$(PHP) tests/members/run.php $(abspath $(EXTENSION))

generator: $(EXTENSION)
	$(PHP) tests/generator/run.php --extension $(EXTENSION) --count $(SAMPLES)

# The extension has no Smarty 3.1 by itself, so that one goes by Debian's copy.
fast-paths: $(EXTENSION)
	for smarty in 5 4 /usr/share/php/smarty3/Smarty.class.php 2; do \
		$(PHP) tests/generator/run.php --itself --smarty $$smarty --extension $(EXTENSION) --count $(SAMPLES) || exit; \
	done

escaping: $(EXTENSION)
	$(CARGO) run --quiet --locked --package smarty-escaping-test -- $(EXTENSION) --count $(CASES)

escaping-browser: $(EXTENSION)
	scripts/install-dependencies browser
	$(CARGO) run --quiet --locked --package smarty-escaping-test -- $(EXTENSION) --count $(CASES) --browser

docs: $(EXTENSION) $(TOOL)
	$(PHP) tests/docs/run.php $(EXTENSION) $(TOOL)

widget-world: $(EXTENSION)
	$(PHP) tests/widget-world/walk.php $(EXTENSION)

apache fallback postfixadmin shared-cache: $(EXTENSION)
	$(PHP) tests/$@/run.php $(EXTENSION)

soak: $(EXTENSION)
	$(PHP) tests/soak/run.php $(EXTENSION) $(REQUESTS)

test-php84:
	$(MAKE) test PHP_VERSION=8.4

# This needs root, and runs in a Debian 13 tree.
test-install:
	scripts/in-debian trixie tests/install/run

# `make bench BENCH='--upstream path'` passes options, which benches/README.md lists.
bench: $(EXTENSION)
	scripts/install-dependencies bench
	$(PHP) benches/speed.php --extension $(EXTENSION) $(BENCH)

bench-growth bench-fpm bench-visits: $(EXTENSION)
	scripts/install-dependencies bench
	$(PHP) benches/$(@:bench-%=%).php --extension $(EXTENSION) $(BENCH)

# `make bench-editor BENCH=folder` takes any folder of templates.
bench-editor: $(COMMAND)
	$(PHP) benches/editor.php --command $(COMMAND) $(or $(BENCH),examples/widget-world)
