CARGO ?= cargo
# `make PHP_CONFIG=php-config8.4` builds, tests and installs for that PHP.
# `make test PHP_VERSION=8.4` unpacks Debian's packages of that PHP, and builds and tests in a folder of its own.
ifdef PHP_VERSION
TARGET := target/php$(PHP_VERSION)
override PHP_CONFIG := $(abspath $(TARGET))/root/usr/bin/php-config$(PHP_VERSION)
override PHP := $(abspath $(TARGET))/root/usr/bin/php$(PHP_VERSION)
ifneq ($(shell scripts/unpack-php $(PHP_VERSION) $(TARGET)/root >&2 && echo ready),ready)
$(error PHP $(PHP_VERSION) could not be unpacked)
endif
export CARGO_TARGET_DIR := $(abspath $(TARGET))
endif
TARGET ?= target
LIBRARY := $(TARGET)/release/libsmarty_native.so
COMMAND := $(TARGET)/release/smarty-native
PHP_CONFIG ?= php-config
PHP ?= $(or $(shell $(PHP_CONFIG) --php-binary 2>/dev/null),php)
# The bindings' build script takes only paths.
found = $(or $(shell command -v $(1)),$(1))
override PHP := $(call found,$(PHP))
override PHP_CONFIG := $(call found,$(PHP_CONFIG))
export CARGO PHP PHP_CONFIG
# `make PROFILE_GUIDED=no` builds in half the time, for a slower library.
# `make phpt EXTENSION=path` tests that library instead of building one. `TESTS=phpt/cache` narrows the run.
EXTENSION ?= $(LIBRARY)
TESTS ?= phpt
REQUESTS ?= 200000

WITH_EXTENSION = -d extension=$(abspath $(EXTENSION))
RUN_TESTS = $(firstword $(wildcard $(shell $(PHP_CONFIG) --extension-dir)/build/run-tests.php \
	$(shell $(PHP_CONFIG) --prefix)/lib/php/build/run-tests.php))
TEST_OPTIONS = -q -j$(shell nproc) --show-diff --no-color --no-progress $(WITH_EXTENSION) $(TESTS)
PHPCS = $(firstword $(wildcard vendor/bin/phpcs) $(shell command -v phpcs))

.PHONY: all $(LIBRARY) $(COMMAND) install uninstall package demo clean
.PHONY: test lint rust-tests phpt differential overrides generator widget-world postfixadmin shared-cache soak valgrind
.PHONY: test-php84 test-install bench bench-growth bench-fpm
.NOTPARALLEL:

all: $(LIBRARY) $(COMMAND)

$(LIBRARY):
	@scripts/check-tools
	scripts/build $(TARGET)

$(COMMAND):
	$(CARGO) build --release --locked --package smarty-native-cli

# Under sudo there may be no Rust; what `make` has built is then installed as it is.
install:
	@if $(CARGO) --version >/dev/null 2>&1 || [ ! -f $(LIBRARY) ] || [ ! -f $(COMMAND) ]; then $(MAKE) all; fi
	scripts/install all $(LIBRARY) $(COMMAND)

uninstall:
	scripts/install remove-all

package: all
	scripts/package $(LIBRARY) $(COMMAND)

demo:
	scripts/install-dependencies build
	$(MAKE) $(EXTENSION)
	$(PHP) $(WITH_EXTENSION) examples/hello/index.php
	examples/widget-world/serve $(EXTENSION)

clean:
	$(CARGO) clean

test:
	scripts/install-dependencies test
	$(MAKE) lint rust-tests phpt differential overrides generator widget-world postfixadmin shared-cache
	$(MAKE) soak valgrind REQUESTS=10000 TESTS='phpt/callbacks phpt/errors'

lint:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --workspace --all-targets --locked -- -D warnings
	$(or $(PHPCS),@echo 'Skipped phpcs: this system has no package of it. `composer install` fetches it.'; [ -z "$$CI" ])
	find php-stubs php-entry -name '*.php' -print0 | xargs -0 -n 1 $(PHP) -n -l >/dev/null
	shellcheck .ci/run scripts/* tests/install/run tests/valgrind/php tests/valgrind/run

rust-tests:
	$(CARGO) test --workspace --locked

phpt: $(EXTENSION)
	$(PHP) $(RUN_TESTS) -P $(TEST_OPTIONS)

valgrind: $(EXTENSION)
	tests/valgrind/run $(PHP) $(RUN_TESTS) $(TEST_OPTIONS)

differential: $(EXTENSION)
	$(PHP) tests/differential/run.php $(abspath $(EXTENSION))

overrides: $(EXTENSION)
	$(PHP) tests/overrides/run.php $(abspath $(EXTENSION))

generator: $(EXTENSION)
	$(PHP) tests/generator/run.php --extension $(EXTENSION) --count 1000

widget-world: $(EXTENSION)
	$(PHP) tests/widget-world/walk.php $(EXTENSION)

postfixadmin shared-cache: $(EXTENSION)
	$(PHP) tests/$@/run.php $(EXTENSION)

soak: $(EXTENSION)
	$(PHP) tests/soak/run.php $(EXTENSION) $(REQUESTS)

# These two need root, and run in a Debian 13 tree, which has PHP 8.4.
test-php84:
	scripts/in-debian trixie make test

test-install:
	scripts/in-debian trixie tests/install/run

# `make bench BENCH='--upstream path'` passes options, which benches/README.md lists.
bench: $(EXTENSION)
	scripts/install-dependencies bench
	$(PHP) benches/speed.php --extension $(EXTENSION) $(BENCH)

bench-growth bench-fpm: $(EXTENSION)
	scripts/install-dependencies bench
	$(PHP) benches/$(@:bench-%=%).php --extension $(EXTENSION) $(BENCH)
