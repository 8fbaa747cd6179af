/* What each Fiber has of its own. */

#include "php.h"
#include "main/php_output.h"

/* Mirrored in fiber.rs. */
typedef struct {
    /* Its C stack, which grows towards `stack_floor`. */
    uintptr_t stack_floor;
    size_t stack_size;
    /* How many renders are running. */
    size_t renders;
    /* How far its output buffers have moved on PHP's stack of them. */
    int shift;
    /* How many buffers lie below the first that a render has opened; -1 if none is open. */
    int base;
    /* False outside any Fiber. */
    bool can_suspend;
} sn_fiber_state;

extern sn_fiber_state sn_fiber;

/* Takes the active output buffer off PHP's stack, without ending it. */
static zend_always_inline php_output_handler *take_active_buffer(void)
{
    php_output_handler *handler = OG(active);
    zend_stack_del_top(&OG(handlers));
    php_output_handler **below = zend_stack_top(&OG(handlers));
    OG(active) = below ? *below : NULL;
    return handler;
}
