/* What the formatting of dates and numbers depends on. */

#include "php.h"
#include "ext/date/php_date.h"

#include <langinfo.h>
#include <locale.h>

int sn_zone_offset(int64_t timestamp)
{
    const timelib_tzinfo *zone = get_timezone_info();
    return !zone || strcmp(zone->name, "UTC") == 0 ? 0 : php_idate('Z', timestamp, false);
}

bool sn_time_locale_is_plain(void)
{
    const char *name = setlocale(LC_TIME, NULL);
    return name && name[0] == 'C' && (name[1] == '\0' || name[1] == '.');
}

bool sn_decimal_point_is_dot(void) { return nl_langinfo(RADIXCHAR)[0] == '.'; }
