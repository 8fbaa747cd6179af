/*
 * Preparing a worker that has just been forked. It does not inherit the page tables of a library's code, and would
 * otherwise stop for dozens of page faults in its first render. One call maps those pages in less time, and a worker that
 * is started ahead of demand makes that call while it has nothing else to do.
 */

#include "php.h"

#include <link.h>
#include <pthread.h>
#include <sys/mman.h>

/* Since Linux 5.14. An older kernel answers with an error, and the pages then come one by one. */
#ifndef MADV_POPULATE_READ
#define MADV_POPULATE_READ 22
#define MADV_POPULATE_WRITE 23
#endif

/* The segments of this library. */
static struct {
    void *start;
    size_t length;
    bool is_writable;
} segments[8];
static size_t segment_count;

static void populate(void)
{
    /* A fork within a request is the script's own, and will most likely run another program. */
    if (EG(active)) {
        return;
    }
    int saved_errno = errno;
    for (size_t number = 0; number < segment_count; number++) {
        int advice = segments[number].is_writable ? MADV_POPULATE_WRITE : MADV_POPULATE_READ;
        madvise(segments[number].start, segments[number].length, advice);
    }
    errno = saved_errno;
}

static int note_segments(struct dl_phdr_info *library, size_t size, void *unused)
{
    (void) size, (void) unused;
    const uintptr_t page = sysconf(_SC_PAGESIZE), own_address = (uintptr_t) &segment_count;
    bool is_ours = false;

    segment_count = 0;
    for (const ElfW(Phdr) *header = library->dlpi_phdr; header < library->dlpi_phdr + library->dlpi_phnum; header++) {
        uintptr_t start = library->dlpi_addr + header->p_vaddr, end = start + header->p_memsz;
        if (header->p_type == PT_LOAD && segment_count < sizeof(segments) / sizeof(*segments)) {
            is_ours |= start <= own_address && own_address < end;
            start -= start % page;
            segments[segment_count].start = (void *) start;
            segments[segment_count].length = end - start;
            segments[segment_count++].is_writable = header->p_flags & PF_W;
        }
    }
    return is_ours;
}

/* The C library drops the handler if this library is unloaded, so it is registered once for each time that it is loaded. */
void sn_prepare_workers(void)
{
    if (!segment_count && dl_iterate_phdr(note_segments, NULL)) {
        pthread_atfork(NULL, NULL, populate);
    }
}
