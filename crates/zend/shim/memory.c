/* The memory limit. */

#include "memory.h"
#include "main/php_output.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

/* PHP drops all output buffers when its own allocator reports this error, so that no half-made text is sent. */
ZEND_NORETURN void sn_exhaust_memory(size_t wanted)
{
    php_output_discard_all();
    zend_error_noreturn(E_ERROR, "Allowed memory size of %zu bytes exhausted (tried to allocate %zu bytes)",
        (size_t) PG(memory_limit), wanted);
}

/* Gives back the pages that PHP holds and does not use. */
void sn_collect_heap(void) { zend_mm_gc(zend_mm_get_heap()); }

void sn_trim_system_heap(void)
{
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

static bool has_room(size_t growth)
{
    size_t limit = PG(memory_limit);
    return growth <= limit && zend_memory_usage(true) <= limit - growth;
}

void sn_check_large_growth(size_t growth)
{
    if (!has_room(growth) && (!zend_mm_gc(zend_mm_get_heap()) || !has_room(growth))) {
        sn_exhaust_memory(growth);
    }
}
