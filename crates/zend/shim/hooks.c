/* The hooks on opening, compiling and autoloading, and running embedded PHP code. */

#include "php.h"
#include "zend_closures.h"
#include "zend_exceptions.h"

/* In hooks.rs. */
typedef bool file_hook(zend_string *name);
typedef bool class_hook(zend_string *name, zend_string *lower_case, bool is_last_resort);
static file_hook *sn_answer_include, *sn_answer_absent_file;
static class_hook *sn_supply_class;

static zend_result (*next_open)(zend_file_handle *);
static zend_op_array *(*next_compile_file)(zend_file_handle *, int);
static zend_class_entry *(*next_autoload)(zend_string *, zend_string *);

typedef const char *source_maker(void *state, size_t *length);

/* OPcache takes the handle for a stream, and caches the file only if that has a time. */
typedef struct {
    php_stream stream;
    const char *rest;
    size_t left;
    /* Unless it is null, the source is yet to be made. That is never needed if OPcache has the file. */
    source_maker *make_source;
    void *maker_state;
} virtual_file;

static int stat_virtual(php_stream *stream, php_stream_statbuf *result)
{
    (void) stream;
    *result = (php_stream_statbuf){.sb = {.st_mtime = 1, .st_mode = S_IFREG | 0444}};
    return 0;
}

static size_t size_virtual(void *handle)
{
    virtual_file *file = handle;
    if (file->make_source) {
        file->rest = file->make_source(file->maker_state, &file->left);
        file->make_source = NULL;
    }
    return file->left;
}

static ssize_t read_virtual(void *handle, char *buffer, size_t wanted)
{
    virtual_file *file = handle;
    size_t count = MIN(wanted, size_virtual(file));
    memcpy(buffer, file->rest, count);
    file->rest += count;
    file->left -= count;
    return count;
}

static const php_stream_ops operations = {.label = "virtual file", .stat = stat_virtual};

static void open_virtual(zend_file_handle *handle, virtual_file *file)
{
    handle->type = ZEND_HANDLE_STREAM;
    handle->opened_path = zend_string_copy(handle->filename);
    handle->handle.stream = (zend_stream){.handle = file, .reader = read_virtual, .fsizer = size_virtual};
}

/* Whether OPcache has kept the last virtual file. */
static bool is_caching;

static zend_op_array *compile_virtual(zend_string *name, virtual_file *file)
{
    zend_execute_data *caller = EG(current_execute_data);
    zend_file_handle handle;

    zend_stream_init_filename_ex(&handle, name);
    file->stream.ops = &operations;
    open_virtual(&handle, file);

    /* Under a `require_once`, OPcache would answer with the script that it has just looked up. */
    EG(current_execute_data) = NULL;
    zend_op_array *code = (next_compile_file ? next_compile_file : zend_compile_file)(&handle, ZEND_REQUIRE);
    EG(current_execute_data) = caller;
    zend_destroy_file_handle(&handle);
    /* Applications expect the included files to exist. */
    zend_hash_del(&EG(included_files), name);
    is_caching = code ? !code->refcount : is_caching;
    return code;
}

/* Preloaded classes would outlive the request that bound them. */
static bool is_active(void) { return !(CG(compiler_options) & ZEND_COMPILE_PRELOAD); }

/* What is opened in the place of a file that has been answered for. */
static virtual_file answered = {.stream = {.ops = &operations}, .rest = ""};

/* During a `require_once`: the path that PHP has just resolved, which need not be resolved again. */
static zend_string *resolved_path;

/* PHP opens the operand itself if it could not resolve it, and otherwise a new string with the real path. */
static bool is_resolved(const zend_string *name)
{
    const zend_execute_data *caller = EG(current_execute_data);
    const zend_op *op = caller->opline;
    const zval *operand = op->op1_type == IS_CONST ? RT_CONSTANT(op, op->op1) : ZEND_CALL_VAR(caller, op->op1.var);
    return Z_TYPE_P(operand) == IS_STRING && Z_STR_P(operand) != name && ZSTR_VAL(name)[0] == '/';
}

static bool is_including_once(void)
{
    const zend_execute_data *caller = EG(current_execute_data);
    return caller && caller->func && ZEND_USER_CODE(caller->func->type) && caller->opline->opcode == ZEND_INCLUDE_OR_EVAL
        && (caller->opline->extended_value & (ZEND_INCLUDE_ONCE | ZEND_REQUIRE_ONCE));
}

/* `require_once` opens a file before it asks to compile it. That would be in vain, or fail for one that is not on disk. */
static zend_result on_open(zend_file_handle *handle)
{
    if (!is_active() || !handle->filename) {
        return next_open(handle);
    }
    bool is_once = is_including_once();
    resolved_path = is_once && is_resolved(handle->filename) ? handle->filename : NULL;
    bool is_answered = (is_once ? sn_answer_include : sn_answer_absent_file)(handle->filename);
    resolved_path = NULL;
    if (!is_answered) {
        return next_open(handle);
    }
    if (EG(exception)) {
        return FAILURE;
    }
    /* PHP adds it again, and would take it for included before. */
    zend_hash_del(&EG(included_files), handle->filename);
    open_virtual(handle, &answered);
    return SUCCESS;
}

static zend_op_array *on_compile(zend_file_handle *handle, int type)
{
    zend_string *name = handle->opened_path ? handle->opened_path : handle->filename;
    bool is_answered = handle->type == ZEND_HANDLE_STREAM && handle->handle.stream.handle == &answered;
    if (!is_answered && (!is_active() || !name || handle->primary_script || !sn_answer_include(name))) {
        return next_compile_file(handle, type);
    }
    if (EG(exception)) {
        return NULL;
    }
    static const char source[] = "<?php return 1;";
    zend_string *skipped = ZSTR_INIT_LITERAL("/(skipped file)", false);
    zend_op_array *nothing = compile_virtual(skipped, &(virtual_file){.rest = source, .left = sizeof(source) - 1});
    zend_string_release(skipped);
    return nothing;
}

static zend_class_entry *on_autoload(zend_string *name, zend_string *lower_case)
{
    bool is_ours = is_active();
    if (!is_ours || !sn_supply_class(name, lower_case, false)) {
        zend_class_entry *found = next_autoload ? next_autoload(name, lower_case) : NULL;
        if (found || EG(exception) || !is_ours || !sn_supply_class(name, lower_case, true)) {
            return found;
        }
    }
    return zend_hash_find_ptr(EG(class_table), lower_case);
}

/* Not at module start-up: OPcache hooks in later, and would then serve upstream's files without asking. */
void sn_install_hooks(file_hook *answer_include, file_hook *answer_absent_file, class_hook *supply_class)
{
    /* A fatal error within a hook may have left it set in the last request. */
    resolved_path = NULL;
    if (!next_compile_file) {
        sn_answer_include = answer_include;
        sn_answer_absent_file = answer_absent_file;
        sn_supply_class = supply_class;
        next_compile_file = zend_compile_file;
        zend_compile_file = on_compile;
        next_open = zend_stream_open_function;
        zend_stream_open_function = on_open;
        next_autoload = zend_autoload;
        zend_autoload = on_autoload;
    }
}

void sn_remove_hooks(void)
{
    if (zend_compile_file == on_compile) {
        zend_compile_file = next_compile_file;
    }
    if (zend_stream_open_function == on_open) {
        zend_stream_open_function = next_open;
    }
    if (zend_autoload == on_autoload) {
        zend_autoload = next_autoload;
    }
    next_compile_file = NULL;
}

void sn_resolve_include(zend_string *name, zval *result)
{
    zend_string *path = name == resolved_path ? zend_string_copy(name) : zend_resolve_path(name);
    if (path) {
        ZVAL_STR(result, path);
    }
}

void sn_mark_included(zend_string *path) { zend_hash_add_empty_element(&EG(included_files), path); }

bool sn_caches_virtual_files(void) { return is_caching; }

/* A closure has its own copy of a function that OPcache has kept, and nothing releases the name of its file. */
void sn_set_closure_file(zend_object *closure, zend_string *file)
{
    zend_function *function = closure->ce == zend_ce_closure ? (zend_function *) zend_get_closure_method_def(closure) : NULL;
    if (function && function->type == ZEND_USER_FUNCTION && !function->op_array.refcount) {
        function->op_array.filename = file;
    }
}

void sn_run_virtual_file(zend_string *name, source_maker *make_source, void *maker_state, zval *result)
{
    zend_op_array *code = compile_virtual(name, &(virtual_file){.make_source = make_source, .maker_state = maker_state});
    zend_execute_data *caller = EG(current_execute_data);
    if (code) {
        /* With no caller, PHP builds no table of the caller's variables. */
        EG(current_execute_data) = NULL;
        zend_execute(code, result);
        EG(current_execute_data) = caller;
        zend_destroy_static_vars(code);
        destroy_op_array(code);
        efree(code);
    }
    if (EG(exception) && caller && caller->func && ZEND_USER_CODE(caller->func->type)) {
        zend_rethrow_exception(caller);
    }
}

/* Adds the classes whose names start with six given bytes to a list: the request's own, or those that were there before. */
void sn_declared_classes(const char *start, bool are_preloaded, zval *list)
{
    const HashTable *classes = EG(class_table);
    uint32_t first = are_preloaded ? 0 : EG(persistent_classes_count);
    uint32_t end = are_preloaded ? EG(persistent_classes_count) : classes->nNumUsed;

    ZVAL_EMPTY_ARRAY(list);
    for (const Bucket *entry = classes->arData + first; entry < classes->arData + end; entry++) {
        if (Z_TYPE(entry->val) != IS_UNDEF && ZSTR_LEN(entry->key) >= 6 && memcmp(ZSTR_VAL(entry->key), start, 6) == 0
            && Z_CE(entry->val)->ce_flags & ZEND_ACC_LINKED) {
            SEPARATE_ARRAY(list);
            add_next_index_str(list, zend_string_copy(entry->key));
        }
    }
}
