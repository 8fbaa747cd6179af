/* What a request has brought, as PHP has parsed it. */

#include "php.h"
#include "SAPI.h"

bool sn_is_from_web(void) { return SG(request_info).request_method != NULL; }

/* PHP shares these arrays with the superglobals, so a script that writes to one of those changes only its own copy. */
void sn_input_as_arrived(int which, zval *result)
{
    static const int tracks[] = {TRACK_VARS_GET, TRACK_VARS_POST, TRACK_VARS_COOKIE, TRACK_VARS_FILES, TRACK_VARS_SERVER};
    /* At the end of a request, PHP shuts output down and then frees the arrays without marking them. */
    if (!(OG(flags) & PHP_OUTPUT_ACTIVATED)) {
        return;
    }
    if (tracks[which] == TRACK_VARS_SERVER) {
        zend_is_auto_global_str(ZEND_STRL("_SERVER"));
    }
    zval *array = &PG(http_globals)[tracks[which]];
    if (Z_TYPE_P(array) == IS_ARRAY) {
        ZVAL_COPY(result, array);
    }
}
