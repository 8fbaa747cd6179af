LIBRARY := target/release/libsmarty_native.so
COMMAND := target/release/smarty-native
PHP ?= php
# `make phpt EXTENSION=path` tests that library instead of building one. `TESTS=phpt/cache` narrows the run.
EXTENSION ?= $(LIBRARY)
TESTS ?= phpt

WITH_EXTENSION = -d extension=$(abspath $(EXTENSION))
RUN_TESTS = $(firstword $(wildcard $(shell php-config --extension-dir)/build/run-tests.php \
	$(shell php-config --prefix)/lib/php/build/run-tests.php))

.PHONY: all $(LIBRARY) $(COMMAND) demo test lint rust-tests phpt differential generator widget-world postfixadmin clean
.NOTPARALLEL:

all: $(LIBRARY) $(COMMAND)

$(LIBRARY):
	cargo build --release --locked

$(COMMAND):
	cargo build --release --locked --package smarty-native-cli

demo:
	scripts/install-dependencies build
	$(MAKE) $(EXTENSION)
	$(PHP) $(WITH_EXTENSION) examples/hello/index.php
	examples/widget-world/serve $(EXTENSION)

test:
	scripts/install-dependencies test
	$(MAKE) lint rust-tests phpt differential generator widget-world postfixadmin

lint:
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- -D warnings
	phpcs
	find php-stubs -name '*.php' -print0 | xargs -0 -n 1 $(PHP) -n -l >/dev/null

rust-tests:
	cargo test --workspace --locked

phpt: $(EXTENSION)
	$(PHP) $(RUN_TESTS) -q -P -j$(shell nproc) --show-diff --no-color $(WITH_EXTENSION) $(TESTS)

differential: $(EXTENSION)
	$(PHP) tests/differential/run.php $(abspath $(EXTENSION))

generator: $(EXTENSION)
	$(PHP) tests/generator/run.php --extension $(EXTENSION) --count 1000

widget-world: $(EXTENSION)
	$(PHP) tests/widget-world/walk.php $(EXTENSION)

postfixadmin: $(EXTENSION)
	$(PHP) tests/postfixadmin/run.php $(EXTENSION)

# `make bench BENCH='--upstream path'` passes options, which benches/README.md lists.
.PHONY: bench bench-growth
bench: $(EXTENSION)
	$(PHP) benches/speed.php --extension $(EXTENSION) $(BENCH)

bench-growth: $(EXTENSION)
	$(PHP) benches/growth.php --extension $(EXTENSION) $(BENCH)

clean:
	cargo clean
