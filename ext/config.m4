dnl Has phpize's build, and so PIE's, drive cargo. It is in a folder of its own because phpize writes a Makefile.

PHP_ARG_ENABLE([smarty-native], [whether to enable smarty_native],
  [AS_HELP_STRING([--enable-smarty-native], [Enable the Smarty template engine])], [yes])

if test "$PHP_SMARTY_NATIVE" != no; then
  SMARTY_NATIVE_ROOT=`cd "$abs_srcdir/.." && pwd`
  AC_PATH_PROG([CARGO], [cargo], [cargo], [$PATH:${CARGO_HOME:-$HOME/.cargo}/bin])
  CARGO="$CARGO" PHP_CONFIG="$PHP_CONFIG" sh "$SMARTY_NATIVE_ROOT/scripts/check-tools" ||
    AC_MSG_ERROR([smarty_native cannot be built here])

  PHP_MODULES="$PHP_MODULES \$(phplibdir)/smarty_native.so"
  SMARTY_NATIVE_PHP_CONFIG=`command -v "$PHP_CONFIG"`
  PHP_SUBST([CARGO])
  PHP_SUBST([SMARTY_NATIVE_PHP_CONFIG])
  PHP_SUBST([SMARTY_NATIVE_ROOT])
  PHP_ADD_MAKEFILE_FRAGMENT([$abs_srcdir/Makefile.frag], [$abs_srcdir], [$abs_builddir])
fi
