/* The INI settings. Every bad value gets a warning. */

#include "php.h"
#include "php_ini.h"

/* In settings.rs. */
typedef bool (*text_check)(const void *setting, const char *text, size_t length);

static void report(const zend_ini_entry *entry, const char *verb, const char *expected)
{
    zend_error(E_WARNING, "%s must be %s%s", ZSTR_VAL(entry->name), verb, expected);
}

/*
 * For a bad value that still has an effect worth keeping. ini_set() fails, but a value from a configuration file is used:
 * `enabled=disabled` must not switch the extension on, nor one mistyped digest cancel the others.
 * PHP also calls a handler to restore a value, which has then been reported already.
 */
static zend_result report_and_keep(const zend_ini_entry *entry, const zend_string *value, int stage, const char *verb,
    const char *expected)
{
    if (entry->modified && value == entry->orig_value) {
        return SUCCESS;
    }
    report(entry, verb, expected);
    return stage == ZEND_INI_STAGE_RUNTIME ? FAILURE : SUCCESS;
}

/* PHP turns these words into the empty string in an INI file, unless they are quoted. Apache and ini_set() do not. */
static bool means_off(const zend_string *value)
{
    return ZSTR_LEN(value) == 0 || zend_string_equals_literal(value, "0") || zend_string_equals_literal_ci(value, "off")
        || zend_string_equals_literal_ci(value, "no") || zend_string_equals_literal_ci(value, "false")
        || zend_string_equals_literal_ci(value, "none");
}

/* PHP reads any other word as off, without a warning. */
static ZEND_INI_MH(update_flag)
{
    bool is_word = means_off(new_value) || zend_string_equals_literal_ci(new_value, "on")
        || zend_string_equals_literal_ci(new_value, "yes") || zend_string_equals_literal_ci(new_value, "true");
    if (!is_word && is_numeric_string(ZSTR_VAL(new_value), ZSTR_LEN(new_value), NULL, NULL, false) != IS_LONG
        && report_and_keep(entry, new_value, stage, "one of: ", "1, 0, on, off") == FAILURE) {
        return FAILURE;
    }
    *(bool *) mh_arg1 = zend_ini_parse_bool(new_value);
    return SUCCESS;
}

/* A value such as "16MB" gets PHP's own warning, which says what number PHP makes of it. */
static ZEND_INI_MH(update_limit)
{
    zend_string *problem = NULL;
    zend_long limit = zend_ini_parse_quantity(new_value, &problem);
    bool is_usable = limit > 0 || limit == -1;
    if (!is_usable) {
        report(entry, "", "a positive number, with K, M or G if need be, or -1 for no limit");
    } else if (problem && !(entry->modified && new_value == entry->orig_value)) {
        zend_error(E_WARNING, "Invalid \"%s\" setting. %s", ZSTR_VAL(entry->name), ZSTR_VAL(problem));
    }
    if (problem) {
        zend_string_release(problem);
    }
    if (!is_usable) {
        return FAILURE;
    }
    *(size_t *) mh_arg1 = limit == -1 ? ZEND_LONG_MAX : limit;
    return SUCCESS;
}

/* One of the words in the second argument, which has a comma and a space between them. "off" has all of its spellings. */
static ZEND_INI_MH(update_choice)
{
    const char *word = mh_arg2, *given = means_off(new_value) ? "off" : ZSTR_VAL(new_value);
    size_t given_length = means_off(new_value) ? strlen(given) : ZSTR_LEN(new_value);
    for (uint8_t position = 0; *word; position++, word += strspn(word, ", ")) {
        size_t length = strcspn(word, ",");
        if (zend_binary_strcasecmp(given, given_length, word, length) == 0) {
            *(uint8_t *) mh_arg1 = position;
            return SUCCESS;
        }
        word += length;
    }
    report(entry, "one of: ", mh_arg2);
    return FAILURE;
}

/* The first argument is the setting in Rust, the second says what it takes, and the third checks that. */
static ZEND_INI_MH(update_text)
{
    bool is_valid = ((text_check) mh_arg3)(mh_arg1, ZSTR_VAL(new_value), ZSTR_LEN(new_value));
    return is_valid ? SUCCESS : report_and_keep(entry, new_value, stage, "", mh_arg2);
}

_Static_assert(PHP_INI_SYSTEM == 4 && PHP_INI_PERDIR == 2 && PHP_INI_ALL == 7, "the scopes of settings have changed");

#define MOST_SETTINGS 32

/* PHP may keep a pointer to a definition. Each is followed by an empty one, which ends its list. */
static zend_ini_entry_def definitions[MOST_SETTINGS][2];
static size_t registered;

/* `kind` is `SettingType::NUMBER` in settings.rs. */
void sn_register_setting(int module, const char *name, const char *value, uint8_t scope, uint8_t kind, void *target,
    const char *expected, text_check check)
{
    static ZEND_INI_MH((*const handlers[])) = {update_flag, update_limit, update_text, update_choice};
    if (registered == MOST_SETTINGS) {
        zend_error_noreturn(E_CORE_ERROR, "There is no room for the setting %s", name);
    }
    definitions[registered][0] = (zend_ini_entry_def){
        .name = name, .name_length = strlen(name), .value = value, .value_length = strlen(value), .modifiable = scope,
        .on_modify = handlers[kind], .mh_arg1 = target, .mh_arg2 = (void *) expected, .mh_arg3 = (void *) check,
        .displayer = kind == 0 ? zend_ini_boolean_displayer_cb : NULL};
    zend_register_ini_entries(definitions[registered++], module);
}

void sn_unregister_settings(int module)
{
    zend_unregister_ini_entries(module);
    registered = 0;
}

size_t sn_memory_limit(void) { return PG(memory_limit); }
