/* The conversions that PHP applies to an argument for a typed parameter. */

#include "php.h"

#if PHP_VERSION_ID >= 80600
static bool parse_double(zval *value, double *real) { return zend_parse_arg_double(value, real, NULL, false, 0); }
static bool parse_string(zval *value, zend_string **text) { return (*text = zend_parse_arg_str_weak(value, 0)); }
#else
static bool parse_double(zval *value, double *real) { return zend_parse_arg_double_weak(value, real, 0); }
static bool parse_string(zval *value, zend_string **text) { return zend_parse_arg_str_weak(value, text, 0); }
#endif

/* Writes `result` only if the value is accepted. A string conversion may change `value`, which is not null. */
void sn_coerce(zval *value, uint32_t type, zval *result)
{
    zend_long integer;
    double real;
    zend_string *text;
    if (type == IS_LONG && zend_parse_arg_long_weak(value, &integer, 0)) {
        ZVAL_LONG(result, integer);
    } else if (type == IS_DOUBLE && parse_double(value, &real)) {
        ZVAL_DOUBLE(result, real);
    } else if (type == IS_STRING && parse_string(value, &text)) {
        ZVAL_STR_COPY(result, text);
    }
}
