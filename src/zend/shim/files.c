/* Files, through PHP's streams, so that wrappers and open_basedir apply. */

#include "php.h"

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
    php_stream *stream = php_stream_open_wrapper(path, "rb", 0, NULL);
    if (stream) {
        zend_string *content = php_stream_copy_to_mem(stream, PHP_STREAM_COPY_ALL, 0);
        ZVAL_STR(result, content ? content : ZSTR_EMPTY_ALLOC());
        php_stream_close(stream);
    }
}
