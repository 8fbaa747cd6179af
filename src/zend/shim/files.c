/* Files, through PHP's streams, so that wrappers and open_basedir apply. */

#include "php.h"
#include "ext/standard/php_filestat.h"

#include <fcntl.h>

/* Mirrored in fs.rs. */
typedef struct {
    int64_t modified, modified_nanos, size;
    uint64_t inode;
    bool is_file, is_dir;
} sn_stat_result;

bool sn_stat(const char *path, sn_stat_result *result)
{
    php_stream_statbuf found;
    if (php_stream_stat_path_ex(path, PHP_STREAM_URL_STAT_QUIET, &found, NULL) != 0) {
        return false;
    }
    *result = (sn_stat_result){found.sb.st_mtim.tv_sec, found.sb.st_mtim.tv_nsec, found.sb.st_size, found.sb.st_ino,
        S_ISREG(found.sb.st_mode), S_ISDIR(found.sb.st_mode)};
    return true;
}

/* Whether PHP would hand the path to the system as it is, with no wrapper or restriction. */
bool sn_is_plain_path(const char *path)
{
    return !(PG(open_basedir) && *PG(open_basedir)) && !strchr(path, ':')
        && php_stream_locate_url_wrapper(path, NULL, 0) == &php_plain_files_wrapper;
}

/* A file that one read takes in whole, in half the system calls of a stream. */
static bool read_small_file(const char *path, zval *result)
{
    static char content[32 * 1024];
    int file = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (file < 0) {
        return false;
    }
    /* Only a regular file can be read at an offset. The second read shows that the first has reached the end. */
    ssize_t length = pread(file, content, sizeof(content) - 1, 0);
    bool is_whole = length >= 0 && pread(file, content + length, 1, length) == 0;
    close(file);
    if (is_whole) {
        ZVAL_STRINGL(result, content, length);
    }
    return is_whole;
}

void sn_read_file(const char *path, zval *result)
{
    if (sn_is_plain_path(path) && read_small_file(path, result)) {
        return;
    }
    /* Past PHP's cache of real paths, so that the file is the one that sn_stat() has seen, even if a link has moved. */
    php_stream *stream = php_stream_open_wrapper(path, "rb", STREAM_ASSUME_REALPATH, NULL);
    if (stream) {
        zend_string *content = php_stream_copy_to_mem(stream, PHP_STREAM_COPY_ALL, 0);
        ZVAL_STR(result, content ? content : ZSTR_EMPTY_ALLOC());
        php_stream_close(stream);
    }
}

void sn_forget_file(const char *path)
{
    php_clear_stat_cache(true, path, strlen(path));
}
