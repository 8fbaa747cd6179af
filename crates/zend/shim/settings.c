/* The INI settings. */

#include "php.h"
#include "php_ini.h"

static ZEND_INI_MH(update_flag)
{
    *(bool *) mh_arg1 = zend_ini_parse_bool(new_value);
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

/* One of the words in the second argument, which has a comma and a space between them. */
static ZEND_INI_MH(update_choice)
{
    const char *word = mh_arg2;
    for (uint8_t position = 0; *word; position++, word += strspn(word, ", ")) {
        size_t length = strcspn(word, ",");
        if (zend_binary_strcasecmp(ZSTR_VAL(new_value), ZSTR_LEN(new_value), word, length) == 0) {
            *(uint8_t *) mh_arg1 = position;
            return SUCCESS;
        }
        word += length;
    }
    zend_error(E_WARNING, "%s must be one of: %s", ZSTR_VAL(entry->name), (const char *) mh_arg2);
    return FAILURE;
}

_Static_assert(PHP_INI_SYSTEM == 4 && PHP_INI_PERDIR == 2 && PHP_INI_ALL == 7, "the scopes of settings have changed");

#define MOST_SETTINGS 32

/* PHP may keep a pointer to a definition. Each is followed by an empty one, which ends its list. */
static zend_ini_entry_def definitions[MOST_SETTINGS][2];
static size_t registered;

/* `kind` is mirrored in settings.rs. */
void sn_register_setting(int module, const char *name, const char *value, uint8_t scope, uint8_t kind, void *target,
    const char *choices)
{
    if (registered == MOST_SETTINGS) {
        zend_error_noreturn(E_CORE_ERROR, "There is no room for the setting %s", name);
    }
    definitions[registered][0] = (zend_ini_entry_def){
        .name = name, .name_length = strlen(name), .value = value, .value_length = strlen(value), .modifiable = scope,
        .on_modify = kind == 0 ? update_flag : kind == 1 ? update_limit : kind == 3 ? update_choice : NULL,
        .mh_arg1 = target, .mh_arg2 = (void *) choices,
        .displayer = kind == 0 ? zend_ini_boolean_displayer_cb : NULL};
    zend_register_ini_entries(definitions[registered++], module);
}

void sn_unregister_settings(int module)
{
    zend_unregister_ini_entries(module);
    registered = 0;
}

size_t sn_memory_limit(void) { return PG(memory_limit); }
