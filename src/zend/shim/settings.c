/* The INI settings. */

#include "php.h"
#include "php_ini.h"

bool sn_enabled;

/* Mirrored in settings.rs. */
struct {
    size_t template_size, tag_depth, expression_depth, include_depth, call_depth, render_depth, store_size;
} sn_limits;

static ZEND_INI_MH(update_enabled)
{
    sn_enabled = zend_ini_parse_bool(new_value);
    return SUCCESS;
}

/* A positive number, with K, M or G if need be, or -1 for no limit. */
static ZEND_INI_MH(update_limit)
{
    zend_long limit = zend_ini_parse_quantity_warn(new_value, entry->name);
    if (limit <= 0 && limit != -1) {
        return FAILURE;
    }
    *(size_t *) mh_arg1 = limit == -1 ? ZEND_LONG_MAX : limit;
    return SUCCESS;
}

#define PER_DIRECTORY (PHP_INI_SYSTEM | PHP_INI_PERDIR)
#define LIMIT(name, value) PHP_INI_ENTRY1("smarty_native.max_" #name, value, PHP_INI_ALL, update_limit, &sn_limits.name)

PHP_INI_BEGIN()
    PHP_INI_ENTRY_EX("smarty_native.enabled", "1", PER_DIRECTORY, update_enabled, zend_ini_boolean_displayer_cb)
    PHP_INI_ENTRY("smarty_native.standalone", "auto", PER_DIRECTORY, NULL)
    LIMIT(template_size, "16M")
    LIMIT(tag_depth, "5000")
    LIMIT(expression_depth, "500")
    LIMIT(include_depth, "2000")
    LIMIT(call_depth, "10000")
    LIMIT(render_depth, "256")
    PHP_INI_ENTRY1("smarty_native.store_size", "32M", PHP_INI_SYSTEM, update_limit, &sn_limits.store_size)
PHP_INI_END()

void sn_register_settings(int module) { zend_register_ini_entries(ini_entries, module); }

void sn_unregister_settings(int module) { zend_unregister_ini_entries(module); }

const char *sn_standalone_setting(void) { return INI_STR("smarty_native.standalone"); }

size_t sn_memory_limit(void) { return PG(memory_limit); }
