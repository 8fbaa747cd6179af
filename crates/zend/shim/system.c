/* Randomness, the log and PHP's own settings. */

#include "php.h"
#include "ext/random/php_random.h"
#include "php_ini.h"
#include "SAPI.h"

void sn_random_bytes(void *bytes, size_t length) { (void) !php_random_bytes_throw(bytes, length); }

bool sn_keeps_log(void)
{
    const char *file = zend_ini_string_ex(ZEND_STRL("error_log"), false, NULL);
    return PG(log_errors) || (file && *file);
}

double sn_request_time(void) { return sapi_get_request_time(); }

void sn_log(const char *message) { php_log_err(message); }

const char *sn_ini_setting(const char *name, size_t length) { return zend_ini_string_ex(name, length, false, NULL); }
