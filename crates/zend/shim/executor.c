/* The executor's state: errors, interrupts and the place that errors point at. */

#include "php.h"
#include "zend_exceptions.h"

zend_object **const sn_exception = &EG(exception);
zend_atomic_bool *const sn_interrupt = &EG(vm_interrupt);
zend_atomic_bool *const sn_timed_out = &EG(timed_out);
int *const sn_error_reporting = &EG(error_reporting);

void sn_raise(int level, zend_string *message) { zend_error_zstr(level, message); }

bool sn_is_exiting(void) { return zend_is_unwind_exit(EG(exception)) || zend_is_graceful_exit(EG(exception)); }

bool sn_is_ending_request(void) { return EG(exception) && zend_is_unwind_exit(EG(exception)); }

void sn_take_exception(zval *result)
{
    ZVAL_OBJ_COPY(result, EG(exception));
    zend_clear_exception();
}

void sn_throw(zend_class_entry *class, zend_string *message)
{
    zval exception, text;
    if (object_init_ex(&exception, class) == SUCCESS) {
        ZVAL_STR(&text, message);
        zend_update_property_ex(zend_get_exception_base(Z_OBJ(exception)), Z_OBJ(exception), ZSTR_KNOWN(ZEND_STR_MESSAGE), &text);
        zend_throw_exception_object(&exception);
    }
}

/*
 * Only PHP's own loop knows all that an interrupt may stand for: a time limit, a memory limit, a signal. It looks
 * before its first instruction, so an empty script will do. That has the running template's name and line.
 */
void sn_handle_interrupt(void)
{
    size_t newlines = MAX(zend_get_executed_lineno(), 1) - 1;
    zend_string *script = zend_string_alloc(newlines + 1, 0);
    memset(ZSTR_VAL(script), '\n', newlines);
    strcpy(ZSTR_VAL(script) + newlines, ";");
    zend_eval_stringl(ZSTR_VAL(script), ZSTR_LEN(script), NULL, zend_get_executed_filename());
    zend_string_release(script);
}

/*
 * Runs `body` under a stand-in for a frame of PHP code, so that warnings, exceptions and backtraces name the
 * file and line that `body` writes through the two pointers, and so that it has no class scope and no strict types.
 * Returns false if a fatal error ended it.
 */
bool sn_run_located(void (*body)(void *data, zend_string **file, uint32_t *line), void *data, zend_string *name)
{
    /* Some of PHP's functions return nothing unless the calling instruction has a result. */
    zend_op instruction = {.opcode = ZEND_DO_FCALL, .result_type = IS_VAR};
    zend_op_array code = {.type = ZEND_USER_FUNCTION, .function_name = name, .opcodes = &instruction, .last = 1};
    zend_execute_data frame = {.opline = &instruction, .func = (zend_function *) &code};
    bool finished = true;

    code.filename = ZSTR_EMPTY_ALLOC();
    frame.prev_execute_data = EG(current_execute_data);
    EG(current_execute_data) = &frame;
    zend_try {
        body(data, &code.filename, &instruction.lineno);
        EG(current_execute_data) = frame.prev_execute_data;
        /* PHP has made one if code was evaluated under this frame. */
        if (UNEXPECTED(ZEND_CALL_INFO(&frame) & ZEND_CALL_HAS_SYMBOL_TABLE)) {
            zend_clean_and_cache_symbol_table(frame.symbol_table);
        }
        if (EG(opline_before_exception) == &instruction) {
            EG(opline_before_exception) = NULL;
        }
        /* As after any call: catching the exception gives the caller's frame the instruction that is noted here. */
        zend_execute_data *caller = frame.prev_execute_data;
        if (EG(exception) && caller && caller->func && ZEND_USER_CODE(caller->func->type)
            && caller->opline->opcode != ZEND_HANDLE_EXCEPTION) {
            zend_rethrow_exception(caller);
        }
    } zend_catch {
        finished = false;
    } zend_end_try();
    return finished;
}

/* Returns false if a fatal error ended `body`. */
bool sn_try(void (*body)(void *data), void *data)
{
    bool finished = true;
    zend_try {
        body(data);
    } zend_catch {
        finished = false;
    } zend_end_try();
    return finished;
}

void sn_bailout(void) { zend_bailout(); }

int sn_register_sentinel(rsrc_dtor_func_t on_close, int module)
{
    return zend_register_list_destructors_ex(on_close, NULL, "request state", module);
}

void sn_open_sentinel(int kind)
{
    if (!(EG(flags) & EG_FLAGS_IN_RESOURCE_SHUTDOWN)) {
        zend_register_resource(NULL, kind);
    }
}
