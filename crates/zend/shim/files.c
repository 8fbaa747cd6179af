/* Files, through PHP's streams, so that wrappers and open_basedir apply, and disable_functions does not. */

#include "php.h"
#include "ext/standard/file.h"
#include "ext/standard/php_filestat.h"

#include <fcntl.h>

/* Mirrored in fs.rs. */
typedef struct {
    int64_t modified, size;
    bool is_file, is_dir, is_local;
    int64_t identity[5];
} sn_stat_result;

bool sn_stat(const char *path, sn_stat_result *result)
{
    php_stream_statbuf found;
    /* The request has its own table of wrappers once it has changed any, `file` among them. */
    const bool is_direct = path[0] == '/' && !FG(stream_wrappers) && !(PG(open_basedir) && *PG(open_basedir));
    if (is_direct ? stat(path, &found.sb) : php_stream_stat_path_ex(path, PHP_STREAM_URL_STAT_QUIET, &found, NULL)) {
        return false;
    }
    const zend_stat_t *file = &found.sb;
    *result = (sn_stat_result){file->st_mtim.tv_sec, file->st_size, S_ISREG(file->st_mode), S_ISDIR(file->st_mode),
        is_direct || php_stream_locate_url_wrapper(path, NULL, 0) == &php_plain_files_wrapper,
        {file->st_dev, file->st_ino, file->st_mtim.tv_nsec, file->st_ctim.tv_sec, file->st_ctim.tv_nsec}};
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

bool sn_is_link(const char *path)
{
    php_stream_statbuf found;
    return php_stream_stat_path_ex(path, PHP_STREAM_URL_STAT_QUIET | PHP_STREAM_URL_STAT_LINK, &found, NULL) == 0
        && S_ISLNK(found.sb.st_mode);
}

void sn_real_path(const char *path, zval *result)
{
    char real[MAXPATHLEN];
    if (VCWD_REALPATH(path, real) && php_check_open_basedir_ex(real, false) == 0) {
        ZVAL_STRING(result, real);
    }
}

/* The names in a folder, `.` and `..` among them. */
void sn_list_folder(const char *path, zval *result)
{
    php_stream *folder = php_stream_opendir(path, 0, FG(default_context));
    php_stream_dirent entry;
    if (folder) {
        array_init(result);
        while (php_stream_readdir(folder, &entry)) {
            add_next_index_string(result, entry.d_name);
        }
        php_stream_closedir(folder);
    }
}

bool sn_make_folder(const char *path, int mode)
{
    return php_stream_mkdir(path, mode, PHP_STREAM_MKDIR_RECURSIVE, FG(default_context));
}

bool sn_remove_folder(const char *path) { return php_stream_rmdir(path, 0, FG(default_context)); }

bool sn_remove_file(const char *path)
{
    php_stream_wrapper *wrapper = php_stream_locate_url_wrapper(path, NULL, 0);
    return wrapper && wrapper->wops->unlink && wrapper->wops->unlink(wrapper, path, 0, FG(default_context));
}

bool sn_rename(const char *from, const char *to)
{
    php_stream_wrapper *wrapper = php_stream_locate_url_wrapper(from, NULL, 0);
    return wrapper && wrapper->wops->rename && wrapper->wops->rename(wrapper, from, to, 0, FG(default_context));
}

void sn_set_mode(const char *path, zend_long mode)
{
    php_stream_wrapper *wrapper = php_stream_locate_url_wrapper(path, NULL, 0);
    if (wrapper && wrapper->wops->stream_metadata) {
        wrapper->wops->stream_metadata(wrapper, path, PHP_STREAM_META_ACCESS, &mode, NULL);
    }
}

/* With `is_new`, it fails if the file exists. */
bool sn_write_file(const char *path, const char *content, size_t length, bool is_new)
{
    php_stream *stream = php_stream_open_wrapper_ex(path, is_new ? "x" : "wb", 0, NULL, FG(default_context));
    if (!stream) {
        return false;
    }
    bool is_whole = !length || php_stream_write(stream, content, length) == (ssize_t) length;
    php_stream_close(stream);
    return is_whole;
}

int sn_open_folder(const char *path) { return open(path, O_PATH | O_DIRECTORY | O_CLOEXEC); }

/* With O_NONBLOCK, opening a named pipe does not wait. */
ssize_t sn_read_once(int folder, const char *path, char *buffer, size_t size)
{
    int file = openat(folder, path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (file < 0) {
        return -1;
    }
    ssize_t length = read(file, buffer, size);
    close(file);
    return length;
}
