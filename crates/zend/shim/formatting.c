/* What the formatting of dates and numbers depends on. */

#include "php.h"
#include "ext/date/php_date.h"

#include <langinfo.h>
#include <locale.h>

/* Whether the default time zone is UTC. Asking PHP for the zone would read its file again in each request. */
static bool is_utc(void)
{
    static const zend_date_globals *date;
    if (!date) {
        date = ((zend_module_entry *) zend_hash_str_find_ptr(&module_registry, ZEND_STRL("date")))->globals_ptr;
    }
    const char *name = date->timezone && *date->timezone ? date->timezone : date->default_timezone;
    return name && strcmp(name, "UTC") == 0;
}

int sn_zone_offset(int64_t timestamp)
{
#if PHP_VERSION_ID >= 80600
    int offset = 0;
    if (!is_utc()) {
        php_idate('Z', timestamp, false, &offset);
    }
    return offset;
#else
    return is_utc() ? 0 : php_idate('Z', timestamp, false);
#endif
}

bool sn_time_locale_is_plain(void)
{
    const char *name = setlocale(LC_TIME, NULL);
    return name && name[0] == 'C' && (name[1] == '\0' || name[1] == '.');
}

bool sn_decimal_point_is_dot(void) { return nl_langinfo(RADIXCHAR)[0] == '.'; }
