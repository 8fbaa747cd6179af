# What the Makefile needs to build for arm64 on an x86-64 machine, and to run the result under qemu.

ifneq ($(ARCH),arm64)
$(error An $(ARCH) build needs an $(ARCH) machine)
endif
CROSS_GOALS := all phpt differential members generator fast-paths package
ifneq ($(filter-out $(CROSS_GOALS) target/%,$(MAKECMDGOALS)),)
$(error With ARCH=arm64 on this machine, make can do only: $(CROSS_GOALS))
endif

CROSS_FOLDER := arm64/
CROSS_TOOLS := $(abspath target/arm64/tools)
ifneq ($(shell scripts/unpack-arm64 $(CROSS_TOOLS) >&2 && echo ready),ready)
$(error The tools for arm64 could not be unpacked)
endif
QEMU := $(CROSS_TOOLS)/bin/qemu-aarch64
PHP_VERSION ?= 8.2

# For cargo, the cc crate and bindgen.
export CARGO_BUILD_TARGET := aarch64-unknown-linux-gnu
export RUSTC := $(CROSS_TOOLS)/bin/rustc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER := $(CROSS_TOOLS)/bin/aarch64-linux-gnu-gcc
export CC_aarch64_unknown_linux_gnu := $(CROSS_TOOLS)/bin/aarch64-linux-gnu-gcc
export AR_aarch64_unknown_linux_gnu := $(CROSS_TOOLS)/bin/aarch64-linux-gnu-ar
export BINDGEN_EXTRA_CLANG_ARGS_aarch64_unknown_linux_gnu := --sysroot=$(CROSS_TOOLS)/gcc/usr/aarch64-linux-gnu

# For scripts/package.
export CROSS_COMPILE := $(CROSS_TOOLS)/bin/aarch64-linux-gnu-
export DEB_HOST_ARCH := arm64

# For run-tests.php, whose default is 60 seconds for a test.
export TEST_TIMEOUT := 900
