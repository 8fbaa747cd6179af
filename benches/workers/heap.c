/*
 * Counts the bytes that a process has from malloc(). With USE_ZEND_ALLOC=0 that is PHP's memory and Rust's together,
 * of which memory_get_peak_usage() sees only the first. For glibc, and for one thread.
 */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <malloc.h>

void *__libc_malloc(size_t), *__libc_calloc(size_t, size_t), *__libc_realloc(void *, size_t);
void *__libc_memalign(size_t, size_t);
void __libc_free(void *);

static long in_use, peak;

static void *counted(void *block)
{
    in_use += malloc_usable_size(block);
    peak = in_use > peak ? in_use : peak;
    return block;
}

void *malloc(size_t size) { return counted(__libc_malloc(size)); }

void *calloc(size_t count, size_t size) { return counted(__libc_calloc(count, size)); }

void *aligned_alloc(size_t alignment, size_t size) { return counted(__libc_memalign(alignment, size)); }

int posix_memalign(void **block, size_t alignment, size_t size)
{
    return (*block = aligned_alloc(alignment, size)) ? 0 : ENOMEM;
}

void *realloc(void *block, size_t size)
{
    in_use -= malloc_usable_size(block);
    return counted(__libc_realloc(block, size));
}

void free(void *block)
{
    in_use -= malloc_usable_size(block);
    __libc_free(block);
}

/* PHP loads extensions with a flag that would bind them to the C library's malloc(), past this one. */
void *dlopen(const char *path, int flags)
{
    void *(*next)(const char *, int) = dlsym(RTLD_NEXT, "dlopen");
    return next(path, flags & ~RTLD_DEEPBIND);
}

long heap_in_use(void) { return in_use; }

/* The most that was in use since the last call. */
long heap_take_peak(void)
{
    long taken = peak;
    peak = in_use;
    return taken;
}
