/* Calling PHP, and being called by it. */

#include "php.h"
#include "zend_closures.h"
#include "zend_exceptions.h"
#include "zend_observer.h"

/* Mirrored in call.rs. Without a function, the callable is looked up at each call. */
typedef struct {
    zend_function *function;
    zend_object *object;
    zend_class_entry *scope;
} sn_target;

static zend_never_inline void call(zval *callable, const sn_target *target, zval *arguments, uint32_t count, zval *result)
{
    zend_fcall_info info = {.size = sizeof(info), .retval = result, .params = arguments, .param_count = count};
    zend_fcall_info_cache cache = {
        .function_handler = target->function, .object = target->object, .called_scope = target->scope};
    info.object = target->object;
    if (callable) {
        ZVAL_COPY_VALUE(&info.function_name, callable);
    }
    zend_call_function(&info, target->function ? &cache : NULL);
    if (Z_ISREF_P(result)) {
        zend_unwrap_reference(result);
    }
}

/* `[$closure, '__invoke']` is how a closure gets into Smarty 2. PHP would look that method up again at each call. */
static zval *without_invoke(zval *callable)
{
    bool is_pair = Z_TYPE_P(callable) == IS_ARRAY && zend_hash_num_elements(Z_ARR_P(callable)) == 2;
    zval *object = is_pair ? zend_hash_index_find(Z_ARR_P(callable), 0) : NULL;
    zval *method = is_pair ? zend_hash_index_find(Z_ARR_P(callable), 1) : NULL;
    bool is_closure = object && method && Z_TYPE_P(object) == IS_OBJECT && Z_OBJCE_P(object) == zend_ce_closure;
    return is_closure && Z_TYPE_P(method) == IS_STRING && zend_string_equals_literal(Z_STR_P(method), "__invoke")
        ? object : callable;
}

bool sn_resolve(zval *callable, sn_target *target)
{
    zend_fcall_info_cache cache;
    if (!zend_is_callable_ex(without_invoke(callable), NULL, 0, NULL, &cache, NULL)) {
        return false;
    }
    zend_release_fcall_info_cache(&cache);
    *target = (sn_target){cache.function_handler, cache.function_handler ? cache.object : NULL, cache.called_scope};
    return true;
}

/* Whether a function is PHP code that needs none of the precautions of zend_call_function(). */
static zend_always_inline bool is_ordinary(const zend_function *function, const zval *arguments, uint32_t count)
{
    const uint32_t unusual = ZEND_ACC_DEPRECATED | ZEND_ACC_CALL_VIA_TRAMPOLINE | ZEND_ACC_GENERATOR
        | ZEND_ACC_RETURN_REFERENCE;
    if (!function || function->type != ZEND_USER_FUNCTION || (function->common.fn_flags & unusual)
        || count > MAX_ARG_FLAG_NUM || EG(exception) || EG(fake_scope) || ZEND_OBSERVER_ENABLED
        || !EG(current_execute_data)) {
        return false;
    }
    for (uint32_t at = 0; function->quick_arg_flags != ZEND_USER_FUNCTION && at < count; at++) {
        if (QUICK_ARG_SHOULD_BE_SENT_BY_REF(function, at + 1) && !Z_ISREF(arguments[at])) {
            return false;
        }
    }
    return true;
}

/*
 * What zend_init_func_execute_data() does, but with each argument written once: PHP would move those that the function
 * does not declare, which for a plugin are often most, behind its variables afterwards.
 */
static zend_always_inline void enter(zend_execute_data *frame, zval *arguments, uint32_t count, bool gives, zval *result)
{
    zend_op_array *code = &frame->func->op_array;
    const uint32_t declared = MIN(count, code->num_args);
    zval *slot = ZEND_CALL_ARG(frame, 1), *const variables_end = slot + code->last_var;
#pragma GCC unroll 4
    for (uint32_t at = 0; at < count; at++, slot++) {
        if (at == declared) {
            for (; slot < variables_end; slot++) {
                ZVAL_UNDEF(slot);
            }
            slot += code->T;
            ZEND_ADD_CALL_FLAG(frame, ZEND_CALL_FREE_EXTRA_ARGS);
        }
        zval *argument = &arguments[at];
        if (gives) {
            ZVAL_COPY_VALUE(slot, argument);
        } else if (UNEXPECTED(Z_ISREF_P(argument)) && !QUICK_ARG_SHOULD_BE_SENT_BY_REF(frame->func, at + 1)) {
            ZVAL_COPY(slot, Z_REFVAL_P(argument));
        } else {
            ZVAL_COPY(slot, argument);
        }
    }
    for (; slot < variables_end; slot++) {
        ZVAL_UNDEF(slot);
    }
    /* The instructions that receive the arguments have nothing to do unless they check types. */
    frame->opline = code->opcodes + (code->fn_flags & ZEND_ACC_HAS_TYPE_HINTS ? 0 : declared);
    frame->call = NULL;
    frame->return_value = result;
    frame->run_time_cache = RUN_TIME_CACHE(code);
    if (UNEXPECTED(!frame->run_time_cache)) {
        zend_init_func_run_time_cache(code);
        frame->run_time_cache = RUN_TIME_CACHE(code);
    }
    frame->prev_execute_data = EG(current_execute_data);
    EG(current_execute_data) = frame;
}

static zend_always_inline void call_ordinary(const sn_target *target, zval *arguments, uint32_t count, bool gives, zval *result)
{
    zend_function *function = target->function;
    uint32_t info = ZEND_CALL_TOP_FUNCTION | ZEND_CALL_DYNAMIC | (target->object ? ZEND_CALL_HAS_THIS : 0);
    if (function->common.fn_flags & ZEND_ACC_CLOSURE) {
        GC_ADDREF(ZEND_CLOSURE_OBJECT(function));
        info |= ZEND_CALL_CLOSURE | (function->common.fn_flags & ZEND_ACC_FAKE_CLOSURE ? ZEND_CALL_FAKE_CLOSURE : 0);
    }
    void *receiver = target->object ? (void *) target->object : (void *) target->scope;
    zend_execute_data *frame = zend_vm_stack_push_call_frame(info, function, count, receiver);
    uint32_t trace = EG(jit_trace_num);
    enter(frame, arguments, count, gives, result);
    zend_execute_ex(frame);
    EG(jit_trace_num) = trace;
    zend_vm_stack_free_call_frame(frame);
    if (EG(exception) && EG(current_execute_data)->func && ZEND_USER_CODE(EG(current_execute_data)->func->type)) {
        zend_rethrow_exception(EG(current_execute_data));
    }
}

void sn_call(zval *callable, const sn_target *target, zval *arguments, uint32_t count, zval *result)
{
    if (is_ordinary(target->function, arguments, count)) {
        call_ordinary(target, arguments, count, false, result);
    } else {
        call(callable, target, arguments, count, result);
    }
}

/* A call with no arguments. */
void sn_call_bare(const sn_target *target, zval *result)
{
    if (is_ordinary(target->function, NULL, 0)) {
        call_ordinary(target, NULL, 0, true, result);
    } else {
        call(NULL, target, NULL, 0, result);
    }
}

/* Takes over the arguments, none of which is a reference. Returns false, having done nothing, if it cannot. */
static zend_always_inline bool call_giving(const sn_target *target, zval *arguments, uint32_t count, zval *result)
{
    const zend_function *function = target->function;
    if (!function || function->quick_arg_flags != ZEND_USER_FUNCTION || !is_ordinary(function, arguments, count)) {
        return false;
    }
    call_ordinary(target, arguments, count, true, result);
    return true;
}

/* Plugins take these numbers of arguments, and each gets code with no loops over them. */
bool sn_call_giving(const sn_target *target, zval *arguments, uint32_t count, zval *result)
{
    switch (count) {
    case 1: return call_giving(target, arguments, 1, result);
    case 2: return call_giving(target, arguments, 2, result);
    case 4: return call_giving(target, arguments, 4, result);
    default: return false;
    }
}

zend_function *sn_find_function(const char *name, size_t length)
{
    return zend_hash_str_find_ptr(EG(function_table), name, length);
}

/* Any method of a class, whatever its visibility. */
zend_function *sn_find_method(zend_class_entry *class, const char *name, size_t length)
{
    zend_function *method = zend_hash_str_find_ptr_lc(&class->function_table, name, length);
    return method && !(method->common.fn_flags & ZEND_ACC_ABSTRACT) ? method : NULL;
}

static void aim(sn_target *target, zend_function *method, zend_object *object, zend_class_entry *class)
{
    *target = (sn_target){method, method->common.fn_flags & ZEND_ACC_STATIC ? NULL : object, class};
}

void sn_aim(sn_target *target, zend_function *method, zend_object *object, zend_class_entry *class)
{
    if (!object && !(method->common.fn_flags & ZEND_ACC_STATIC)) {
        zend_throw_error(NULL, "Non-static method %s::%s() cannot be called statically",
            ZSTR_VAL(method->common.scope->name), ZSTR_VAL(method->common.function_name));
        return;
    }
    aim(target, method, object, class);
}

/* A method as running code would find it. The target serves one call, since it may be a trampoline. */
void sn_get_method(zend_object *object, zend_string *name, void **cache, sn_target *target)
{
    if (cache && cache[0] == object->ce) {
        aim(target, cache[1], object, object->ce);
        return;
    }
    zend_object *receiver = object;
    zend_function *method = object->handlers->get_method(&receiver, name, NULL);
    if (!method) {
        if (!EG(exception)) {
            zend_throw_error(NULL, "Call to undefined method %s::%s()", ZSTR_VAL(object->ce->name), ZSTR_VAL(name));
        }
        return;
    }
    if (cache && receiver == object && !(method->common.fn_flags & (ZEND_ACC_CALL_VIA_TRAMPOLINE | ZEND_ACC_NEVER_CACHE))) {
        cache[0] = object->ce;
        cache[1] = method;
    }
    aim(target, method, receiver, receiver->ce);
}

void sn_get_static_method(zend_class_entry *class, zend_string *name, sn_target *target)
{
    zend_function *method = class->get_static_method
        ? class->get_static_method(class, name)
        : zend_std_get_static_method(class, name, NULL);
    if (method) {
        sn_aim(target, method, NULL, class);
    } else if (!EG(exception)) {
        zend_throw_error(NULL, "Call to undefined method %s::%s()", ZSTR_VAL(class->name), ZSTR_VAL(name));
    }
}

/* Gives back a target that was not called after all. */
void sn_abandon(const sn_target *target)
{
    zend_fcall_info_cache cache = {.function_handler = target->function};
    zend_release_fcall_info_cache(&cache);
}

bool sn_takes_reference(const sn_target *target, uint32_t position)
{
    return ARG_SHOULD_BE_SENT_BY_REF(target->function, position + 1);
}

bool sn_may_read_argument(const sn_target *target, uint32_t position)
{
    const zend_function *function = target->function;
    if (!function || function->type != ZEND_USER_FUNCTION || position < function->common.num_args
        || (function->common.fn_flags & (ZEND_ACC_VARIADIC | ZEND_ACC_CALL_VIA_TRAMPOLINE))) {
        return true;
    }
    const zend_op_array *code = &function->op_array;
    for (uint32_t at = 0; at < code->last; at++) {
        if (code->opcodes[at].opcode == ZEND_FUNC_GET_ARGS) {
            return true;
        }
    }
    /* A call that PHP has no opcode for has the function's name, in lower case, among the literals. */
    for (const zval *literal = code->literals; literal < code->literals + code->last_literal; literal++) {
        if (Z_TYPE_P(literal) == IS_STRING
            && (strstr(Z_STRVAL_P(literal), "func_get_arg") || strstr(Z_STRVAL_P(literal), "backtrace"))) {
            return true;
        }
    }
    return false;
}

zval *sn_arguments(zend_execute_data *call, uint32_t *count)
{
    *count = ZEND_CALL_NUM_ARGS(call);
    return ZEND_CALL_ARG(call, 1);
}

void sn_evaluate(const char *expression, size_t length, const char *origin, zval *result)
{
    zend_eval_stringl(expression, length, result, origin);
}
