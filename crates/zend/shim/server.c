/* The server that PHP runs in: the memory of its workers, which script it has been asked for, and what OPcache is told. */

#include "php.h"
#include "SAPI.h"

#include <sys/mman.h>

/* Memory of zeros that forked processes share, or null. A page of it takes room only once it is used. */
void *sn_map_shared(size_t size)
{
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return start == MAP_FAILED ? NULL : start;
}

void sn_unmap(void *start, size_t size) { munmap(start, size); }

void sn_credentials(uint64_t result[4])
{
    struct stat root = {0};
    (void) !stat("/", &root);
    memcpy(result, (uint64_t[]){geteuid(), getegid(), root.st_dev, root.st_ino}, 4 * sizeof(uint64_t));
}

const char *sn_server_api(void) { return sapi_module.name; }

const char *sn_requested_script(void) { return SG(request_info).path_translated; }

/* It comes from the web server. What a script writes to $_SERVER, or passes to putenv(), does not change it. */
void sn_document_root(zval *result)
{
    char *folder = sapi_module.getenv ? sapi_module.getenv(ZEND_STRL("DOCUMENT_ROOT")) : NULL;
    if (folder) {
        ZVAL_STRING(result, folder);
    }
}

/* In server.rs. The path is null when all files are meant. */
static void (*sn_on_invalidation)(const char *path, size_t length);

static zif_handler next_reset, next_invalidate;
static zend_result (*next_post_startup)(void);

static ZEND_NAMED_FUNCTION(on_reset)
{
    sn_on_invalidation(NULL, 0);
    next_reset(INTERNAL_FUNCTION_PARAM_PASSTHRU);
}

static ZEND_NAMED_FUNCTION(on_invalidate)
{
    next_invalidate(INTERNAL_FUNCTION_PARAM_PASSTHRU);
    /* By now PHP has turned the argument into a string, if it could. */
    zval *path = ZEND_CALL_ARG(execute_data, 1);
    if (ZEND_NUM_ARGS() > 0 && Z_TYPE_P(path) == IS_STRING) {
        sn_on_invalidation(Z_STRVAL_P(path), Z_STRLEN_P(path));
    }
}

static zif_handler wrap(const char *name, zif_handler wrapper)
{
    zend_function *function = zend_hash_str_find_ptr(CG(function_table), name, strlen(name));
    if (!function || function->type != ZEND_INTERNAL_FUNCTION) {
        return NULL;
    }
    zif_handler original = function->internal_function.handler;
    function->internal_function.handler = wrapper;
    return original;
}

/* OPcache declares its functions after all modules have started. */
static zend_result post_startup(void)
{
    next_reset = wrap("opcache_reset", on_reset);
    next_invalidate = wrap("opcache_invalidate", on_invalidate);
    return next_post_startup ? next_post_startup() : SUCCESS;
}

void sn_watch_opcache(void (*on_invalidation)(const char *path, size_t length))
{
    sn_on_invalidation = on_invalidation;
    next_post_startup = zend_post_startup_cb;
    zend_post_startup_cb = post_startup;
}
