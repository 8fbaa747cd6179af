/*
 * Switching Fibers. PHP has one stack of output buffers for all of them, so a render that is suspended would collect
 * what others print. Its buffers are therefore taken off that stack until it goes on.
 */

#include "fibers.h"
#include "zend_observer.h"

#include <sys/auxv.h>
#include <sys/resource.h>

#define LARGEST_STACK (256 * 1024 * 1024)

/* The start of PHP's private zend_fiber_stack. */
typedef struct {
    void *pointer;
    size_t size;
} fiber_stack;

typedef struct {
    sn_fiber_state state;
    int count;
    php_output_handler *buffers[];
} waiting_fiber;

sn_fiber_state sn_fiber;
static sn_fiber_state outside_fibers = {.base = -1};
/* By context. It is not on PHP's heap, where reaching the memory limit in mid-switch would be fatal to the process. */
static HashTable waiting;

/* A suspended Fiber has given up its caller. One that starts or resumes another has not. */
static bool is_suspending(zend_fiber_context *context)
{
    return context->kind == zend_ce_fiber && !zend_fiber_from_context(context)->caller;
}

/* The buffers that go with a Fiber that is suspended now. A handler that is running has to stay. */
static int count_own_buffers(void)
{
    int depth = OG(active) ? zend_stack_count(&OG(handlers)) : 0;
    bool is_movable = sn_fiber.base >= 0 && (!OG(running) || OG(running)->level < sn_fiber.base);
    return is_movable ? MAX(depth - sn_fiber.base, 0) : 0;
}

static void set_aside(zend_fiber_context *context)
{
    if (!sn_fiber.renders && !sn_fiber.shift && sn_fiber.base < 0) {
        return;
    }
    int count = is_suspending(context) ? count_own_buffers() : 0;
    waiting_fiber *fiber = pemalloc(sizeof(*fiber) + count * sizeof(fiber->buffers[0]), true);
    fiber->state = sn_fiber;
    fiber->count = count;
    while (count--) {
        fiber->buffers[count] = take_active_buffer();
    }
    zend_hash_index_update_ptr(&waiting, (uintptr_t) context, fiber);
}

static void take_up(zend_fiber_context *context)
{
    waiting_fiber *fiber = zend_hash_index_find_ptr(&waiting, (uintptr_t) context);
    if (!fiber) {
        const fiber_stack *stack = (const fiber_stack *) context->stack;
        sn_fiber = outside_fibers;
        if (context != EG(main_fiber_context) && stack) {
            sn_fiber = (sn_fiber_state){(uintptr_t) stack->pointer, stack->size, .base = -1, .can_suspend = true};
        }
        return;
    }
    sn_fiber = fiber->state;
    if (fiber->count && (OG(flags) & PHP_OUTPUT_ACTIVATED)) {
        int depth = zend_stack_count(&OG(handlers));
        sn_fiber.shift += depth - sn_fiber.base;
        sn_fiber.base = depth;
        for (int at = 0; at < fiber->count; at++) {
            OG(active) = fiber->buffers[at];
            OG(active)->level = depth + at;
            zend_stack_push(&OG(handlers), &fiber->buffers[at]);
        }
    }
    zend_hash_index_del(&waiting, (uintptr_t) context);
}

static void on_switch(zend_fiber_context *from, zend_fiber_context *to)
{
    if (from->status != ZEND_FIBER_STATUS_DEAD) {
        set_aside(from);
    }
    take_up(to);
}

static void release(zval *fiber) { pefree(Z_PTR_P(fiber), true); }

void sn_watch_fibers(void)
{
    /* The kernel puts the program's name at the very top of the stack. The name takes less than 8 KB. */
    uintptr_t top = getauxval(AT_EXECFN);
    struct rlimit limit;
    if (top && getrlimit(RLIMIT_STACK, &limit) == 0) {
        /* The stack grows by whole pages, which have up to 64 KB on arm64, so a remainder of the limit is of no use. */
        size_t size = MIN(limit.rlim_cur, LARGEST_STACK);
        outside_fibers.stack_size = size - size % sysconf(_SC_PAGESIZE) - 8192;
        outside_fibers.stack_floor = top - outside_fibers.stack_size;
    }
    sn_fiber = outside_fibers;
    zend_hash_init(&waiting, 0, NULL, release, true);
    zend_observer_fiber_switch_register(on_switch);
}

/* After a fatal error, Fibers are not unwound and renders do not end. */
void sn_forget_fibers(void)
{
    sn_fiber = outside_fibers;
    zend_hash_destroy(&waiting);
    zend_hash_init(&waiting, 0, NULL, release, true);
}

uintptr_t sn_current_fiber(void) { return (uintptr_t) EG(current_fiber_context); }
