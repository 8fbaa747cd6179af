/* PHP's output buffers. One is kept between renders, since making it costs more than a short template. */

#include "fibers.h"
#include "main/php_output.h"
#include "memory.h"

#define LARGEST_SPARE (1024 * 1024)

static php_output_handler *spare;

static bool is_plain(const php_output_handler *handler)
{
    return handler && !OG(running) && handler->size == 0 && handler->flags == PHP_OUTPUT_HANDLER_STDFLAGS
        && zend_string_equals_literal(handler->name, "default output handler");
}

static int depth(void) { return OG(active) ? OG(handlers).top : 0; }

bool sn_output_start(void)
{
    if (UNEXPECTED(sn_fiber.can_suspend) && (sn_fiber.base < 0 || sn_fiber.base > depth())) {
        sn_fiber.base = depth();
    }
    if (spare && !OG(running)) {
        php_output_handler *handler = spare;
        spare = NULL;
        handler->buffer.used = 0;
        return php_output_handler_start(handler) == SUCCESS;
    }
    return php_output_start_default() == SUCCESS;
}

static void note_end_of_buffer(void)
{
    if (sn_fiber.base >= depth() - 1) {
        sn_fiber.base = -1;
    }
}

/* Takes the active buffer off PHP's stack with what it holds, if it is one of the usual kind. */
php_output_handler *sn_output_detach(void)
{
    if (!is_plain(OG(active))) {
        return NULL;
    }
    note_end_of_buffer();
    return take_active_buffer();
}

static void release(php_output_handler *handler)
{
    if (spare || handler->buffer.size > LARGEST_SPARE) {
        php_output_handler_free(&handler);
    } else {
        spare = handler;
    }
}

/* Echoes what a detached buffer holds. An empty buffer below takes its memory instead of a copy, all but the last
 * byte, which is written the usual way so that PHP decides whether to flush. */
void sn_output_pass_on(php_output_handler *handler)
{
    php_output_handler *below = OG(active);
    if (below && !below->buffer.used && !(below->flags & PHP_OUTPUT_HANDLER_DISABLED) && handler->buffer.used
        && OG(flags) & PHP_OUTPUT_ACTIVATED) {
        const php_output_buffer empty = below->buffer;
        below->buffer = handler->buffer;
        handler->buffer = empty;
        const char last = below->buffer.data[--below->buffer.used];
        php_output_write(&last, 1);
    } else {
        php_output_write(handler->buffer.data, handler->buffer.used);
    }
    release(handler);
}

bool sn_output_discard(void)
{
    php_output_handler *handler = sn_output_detach();
    if (!handler) {
        note_end_of_buffer();
        return OG(active) && php_output_discard() == SUCCESS;
    }
    release(handler);
    return true;
}

/* Gives its head to a string whose bytes are in place. */
static zend_string *as_string(zend_string *text, size_t length)
{
    ZSTR_VAL(text)[length] = '\0';
    GC_SET_REFCOUNT(text, 1);
    GC_TYPE_INFO(text) = GC_STRING;
    ZSTR_H(text) = 0;
    ZSTR_LEN(text) = length;
    return text;
}

/* Ends a buffer that is too large to keep. It becomes the string, so that a long page is never in memory twice. */
zend_string *sn_output_take_large(void)
{
    php_output_handler *handler = OG(active) && OG(active)->buffer.size > LARGEST_SPARE ? sn_output_detach() : NULL;
    if (!handler) {
        return NULL;
    }
    size_t length = handler->buffer.used;
    zend_string *text = erealloc(handler->buffer.data, ZEND_MM_ALIGNED_SIZE(_ZSTR_STRUCT_SIZE(length)));
    handler->buffer.data = NULL;
    php_output_handler_free(&handler);
    memmove(ZSTR_VAL(text), text, length);
    return as_string(text, length);
}

/* PHP grows a buffer by a fixed step, which makes a long page quadratic. A larger factor would waste memory. */
void sn_output_grow(php_output_handler *handler, size_t room)
{
    size_t size = handler->buffer.size + handler->buffer.size / 4 + room + 16384;
    check_growth(size - handler->buffer.size);
    handler->buffer.data = erealloc(handler->buffer.data, size);
    handler->buffer.size = size;
}

void sn_output_release_spare(bool heap_is_live)
{
    if (spare && heap_is_live) {
        php_output_handler_free(&spare);
    }
    spare = NULL;
}
