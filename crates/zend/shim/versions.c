/* What differs between PHP's versions. */

#include "php.h"

/* Where compiled code calls min() with two equal numbers, which may be an integer and a float. */
const bool sn_min_takes_second = PHP_VERSION_ID >= 80400;

const bool sn_deprecates_null_keys = PHP_VERSION_ID >= 80500;

const bool sn_trims_form_feed = PHP_VERSION_ID >= 80600;

#if PHP_VERSION_ID >= 80300

/* The default of `zend.reserved_stack_size`. PHP refuses to compile or call anything within it. */
const size_t sn_reserved_stack = 48 * 1024;

const char *sn_type_name(zval *value) { return zend_zval_value_name(value); }

void sn_throw_illegal_offset(zval *offset, bool in_isset)
{
    zend_illegal_container_offset(ZSTR_KNOWN(ZEND_STR_ARRAY), offset, in_isset ? BP_VAR_IS : BP_VAR_R);
}

#else

const size_t sn_reserved_stack = 0;

const char *sn_type_name(zval *value) { return zend_zval_type_name(value); }

void sn_throw_illegal_offset(zval *offset, bool in_isset)
{
    (void) offset;
    zend_type_error("Illegal offset type%s", in_isset ? " in isset or empty" : "");
}

#endif
