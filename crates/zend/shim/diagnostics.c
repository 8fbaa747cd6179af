/* What stack traces, the profiler and phpinfo() need. */

#include "php.h"
#include "ext/standard/info.h"
#include "zend_exceptions.h"

/* The array in an exception's `trace`, borrowed. Null for any other object, such as the one that `exit()` throws. */
zval *sn_trace_of(zend_object *exception)
{
    if (!exception || !instanceof_function(exception->ce, zend_ce_throwable)) {
        return NULL;
    }
    zend_class_entry *base = zend_get_exception_base(exception);
    zend_property_info *property = zend_hash_find_ptr(&base->properties_info, ZSTR_KNOWN(ZEND_STR_TRACE));
    zval *trace = OBJ_PROP(exception, property->offset);
    return Z_TYPE_P(trace) == IS_ARRAY ? trace : NULL;
}

zval *sn_pending_trace(void) { return sn_trace_of(EG(exception)); }

bool sn_is_internal_function(const char *name, size_t length)
{
    zend_function *function = zend_hash_str_find_ptr_lc(EG(function_table), name, length);
    return function && function->type == ZEND_INTERNAL_FUNCTION;
}

/* Whatever settings the module has registered, so that a new one needs no mention here. */
void sn_settings(const char *extension, size_t length, zval *result)
{
    zend_module_entry *module = zend_hash_str_find_ptr(&module_registry, extension, length);
    zend_ini_entry *setting;
    array_init(result);
    ZEND_HASH_FOREACH_PTR(EG(ini_directives), setting) {
        if (module && setting->module_number == module->module_number) {
            const char *name = ZSTR_VAL(setting->name);
            if (setting->value) {
                add_assoc_stringl(result, name, ZSTR_VAL(setting->value), ZSTR_LEN(setting->value));
            } else {
                add_assoc_null(result, name);
            }
        }
    } ZEND_HASH_FOREACH_END();
}

/* `cells` has a name and a value for each row. PHP escapes them where the page is HTML. */
void sn_print_info(zend_module_entry *module, const zval *cells, size_t count)
{
    php_info_print_table_start();
    for (size_t at = 0; at + 1 < count; at += 2) {
        php_info_print_table_row(2, Z_STRVAL(cells[at]), Z_STRVAL(cells[at + 1]));
    }
    php_info_print_table_end();
    display_ini_entries(module);
}
