CARGO_TARGET_DIR ?= $(top_builddir)/target
SMARTY_NATIVE_SOURCES = $(shell cd '$(SMARTY_NATIVE_ROOT)' && find Cargo.* build.rs crates php-stubs src training -type f)
SMARTY_NATIVE_INSTALL = DESTDIR='$(INSTALL_ROOT)' PHP_CONFIG='$(SMARTY_NATIVE_PHP_CONFIG)' sh '$(SMARTY_NATIVE_ROOT)/scripts/install'

# The sources are listed so that `sudo make install`, which may have no Rust, finds nothing to build.
$(phplibdir)/smarty_native.so: $(addprefix $(SMARTY_NATIVE_ROOT)/,$(SMARTY_NATIVE_SOURCES))
	PATH="$$PATH:$(dir $(CARGO))" PHP='$(PHP_EXECUTABLE)' PHP_CONFIG='$(SMARTY_NATIVE_PHP_CONFIG)' CARGO='$(CARGO)' \
		sh '$(SMARTY_NATIVE_ROOT)/scripts/build' '$(CARGO_TARGET_DIR)'
	mkdir -p '$(phplibdir)'
	cp '$(CARGO_TARGET_DIR)/release/libsmarty_native.so' '$@'

.PHONY: enable uninstall
install: enable

enable: install-modules
	$(SMARTY_NATIVE_INSTALL) enable

uninstall:
	$(SMARTY_NATIVE_INSTALL) remove-extension
