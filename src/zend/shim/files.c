/* Files, through PHP's streams, so that wrappers and open_basedir apply. */

#include "php.h"
#include "ext/standard/php_filestat.h"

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

void sn_read_file(const char *path, zval *result)
{
    /* Past PHP's cache of real paths, so that the file is the one that sn_stat() has seen, even if a link has moved. */
    php_stream *stream = php_stream_open_wrapper(path, "rb", STREAM_ASSUME_REALPATH, NULL);
    if (stream) {
        zend_string *content = php_stream_copy_to_mem(stream, PHP_STREAM_COPY_ALL, 0);
        ZVAL_STR(result, content ? content : ZSTR_EMPTY_ALLOC());
        php_stream_close(stream);
    }
}

/* Whether PHP would hand the path to the system as it is, with no wrapper or restriction. */
bool sn_is_plain_path(const char *path)
{
    return !(PG(open_basedir) && *PG(open_basedir)) && !strchr(path, ':')
        && php_stream_locate_url_wrapper(path, NULL, 0) == &php_plain_files_wrapper;
}

void sn_forget_file(const char *path)
{
    php_clear_stat_cache(true, path, strlen(path));
}
