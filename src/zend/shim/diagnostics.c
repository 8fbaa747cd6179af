/* What stack traces, the profiler and phpinfo() need. */

#include "php.h"
#include "ext/standard/info.h"
#include "zend_exceptions.h"

void sn_get_trace(zend_object *exception, zval *result)
{
    zval spare;
    zend_class_entry *base = zend_get_exception_base(exception);
    ZVAL_COPY_DEREF(result, zend_read_property_ex(base, exception, ZSTR_KNOWN(ZEND_STR_TRACE), true, &spare));
}

void sn_set_trace(zend_object *exception, zval *trace)
{
    zend_update_property_ex(zend_get_exception_base(exception), exception, ZSTR_KNOWN(ZEND_STR_TRACE), trace);
}

uintptr_t sn_current_fiber(void) { return (uintptr_t) EG(current_fiber_context); }

/* PHP escapes both cells where the page is HTML. */
void sn_print_info_row(zend_string *name, zend_string *value)
{
    php_info_print_table_row(2, ZSTR_VAL(name), ZSTR_VAL(value));
}
