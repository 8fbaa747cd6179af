/*
 * Some builds of PHP let an allocation pass `memory_limit`, report that at the next interrupt, and kill the process if
 * it grows much further meanwhile. Text that grows within one instruction is therefore stopped at the limit itself.
 */

#include "php.h"

#define SMALLEST_CHECKED (256 * 1024)

void sn_check_large_growth(size_t growth);

static zend_always_inline void check_growth(size_t growth)
{
    if (UNEXPECTED(growth >= SMALLEST_CHECKED)) {
        sn_check_large_growth(growth);
    }
}
