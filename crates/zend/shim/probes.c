/* What the calling code is after: to use a class or a property, or only to ask whether it exists. */

#include "php.h"

#define NOWHERE UINT32_MAX

static bool is_named(const zend_string *name, const char *wanted)
{
    const char *last = zend_memrchr(ZSTR_VAL(name), '\\', ZSTR_LEN(name));
    return strcasecmp(last ? last + 1 : ZSTR_VAL(name), wanted) == 0;
}

/* The frame of the PHP code that has called one of the functions that ask, or null. `is_probe` says whether one has. */
static zend_execute_data *asking_frame(bool *is_probe)
{
    static const char *const probes[] = {"class_exists", "interface_exists", "trait_exists", "enum_exists", "defined",
        "method_exists", "property_exists", "is_callable", "is_a", "is_subclass_of"};
    zend_execute_data *frame = EG(current_execute_data);
    const zend_function *called = frame ? frame->func : NULL;

    *is_probe = false;
    if (called && ZEND_USER_CODE(called->type)) {
#if PHP_VERSION_ID >= 80400
        called = ZEND_OP_IS_FRAMELESS_ICALL(frame->opline->opcode) ? ZEND_FLF_FUNC(frame->opline) : NULL;
#else
        called = NULL;
#endif
    } else if (called) {
        frame = frame->prev_execute_data;
    }
    if (!called || called->common.scope || !called->common.function_name) {
        return NULL;
    }
    for (size_t i = 0; i < sizeof(probes) / sizeof(*probes); i++) {
        *is_probe |= is_named(called->common.function_name, probes[i]);
    }
    return *is_probe && frame && frame->func && ZEND_USER_CODE(frame->func->type) ? frame : NULL;
}

bool sn_is_probing(void)
{
    bool is_probe;
    asking_frame(&is_probe);
    return is_probe;
}

/* Where an instruction may jump to, or null. */
static const zend_op *target_of(const zend_op *op)
{
    switch (op->opcode) {
    case ZEND_JMP:
        return OP_JMP_ADDR(op, op->op1);
    case ZEND_JMPZ: case ZEND_JMPNZ: case ZEND_JMPZ_EX: case ZEND_JMPNZ_EX: case ZEND_JMP_SET: case ZEND_COALESCE:
    case ZEND_FE_RESET_R: case ZEND_FE_RESET_RW:
        return OP_JMP_ADDR(op, op->op2);
    case ZEND_FE_FETCH_R: case ZEND_FE_FETCH_RW: case ZEND_SWITCH_LONG: case ZEND_SWITCH_STRING: case ZEND_MATCH:
        return ZEND_OFFSET_TO_OPLINE(op, op->extended_value);
    default:
        return NULL;
    }
}

static bool calls(const zend_op *op, const char *function)
{
    bool is_call = op->opcode == ZEND_INIT_FCALL || op->opcode == ZEND_INIT_FCALL_BY_NAME
        || op->opcode == ZEND_INIT_NS_FCALL_BY_NAME;
    return is_call && is_named(Z_STR_P(RT_CONSTANT(op, op->op2)), function);
}

/* Whether it ends the program or throws, or starts the call that does. */
static bool is_fatal(const zend_op *op)
{
#ifdef ZEND_EXIT
    if (op->opcode == ZEND_EXIT) {
        return true;
    }
#endif
    if (op->opcode == ZEND_FETCH_CONSTANT) {
        return is_named(Z_STR_P(RT_CONSTANT(op, op->op2)), "E_USER_ERROR");
    }
    if ((op->opcode == ZEND_SEND_VAL || op->opcode == ZEND_SEND_VAL_EX) && op->op1_type == IS_CONST) {
        const zval *argument = RT_CONSTANT(op, op->op1);
        return op->op2_type != IS_CONST && op->op2.num == 2 && Z_TYPE_P(argument) == IS_LONG && Z_LVAL_P(argument) == E_USER_ERROR;
    }
    return op->opcode == ZEND_THROW || calls(op, "exit") || calls(op, "die");
}

/* Follows the code after a call as far as its result alone decides. Returns where that ends, or null if it is lost. */
static const zend_op *follow(const zend_op *call, bool truth)
{
    const zend_op *op = call + 1;
    uint32_t held = call->result_type == IS_UNUSED ? NOWHERE : call->result.var;
    bool has_branched = false;

    for (int steps = 0; steps < 32; steps++) {
        bool reads = op->op1_type & (IS_TMP_VAR | IS_VAR | IS_CV) && op->op1.var == held;
        const zval *constant = op->op2_type == IS_CONST ? RT_CONSTANT(op, op->op2) : NULL;

        if (op->opcode == ZEND_JMP) {
            op = target_of(op);
        } else if (op->opcode == ZEND_NOP || op->opcode == ZEND_END_SILENCE || op->opcode == ZEND_EXT_STMT) {
            op++;
        } else if (op->opcode == ZEND_ASSIGN && op->op1_type == IS_CV && op->op2_type & (IS_TMP_VAR | IS_VAR) && op->op2.var == held) {
            held = op->result_type == IS_UNUSED ? op->op1.var : op->result.var;
            op++;
        } else if (!reads) {
            break;
        } else if (op->opcode == ZEND_JMPZ || op->opcode == ZEND_JMPZ_EX || op->opcode == ZEND_JMPNZ
            || op->opcode == ZEND_JMPNZ_EX || op->opcode == ZEND_JMP_SET) {
            bool jumps = truth != (op->opcode == ZEND_JMPZ || op->opcode == ZEND_JMPZ_EX);
            held = jumps && op->result_type != IS_UNUSED ? op->result.var : NOWHERE;
            op = jumps ? target_of(op) : op + 1;
            has_branched = true;
        } else {
            bool is_boolean = constant && (Z_TYPE_P(constant) == IS_TRUE || Z_TYPE_P(constant) == IS_FALSE);
            if (op->opcode == ZEND_BOOL_NOT) {
                truth = !truth;
            } else if (op->opcode == ZEND_TYPE_CHECK) {
                truth = op->extended_value & (truth ? MAY_BE_TRUE : MAY_BE_FALSE);
            } else if (is_boolean && (op->opcode == ZEND_IS_EQUAL || op->opcode == ZEND_IS_IDENTICAL)) {
                truth = truth == (Z_TYPE_P(constant) == IS_TRUE);
            } else if (is_boolean && (op->opcode == ZEND_IS_NOT_EQUAL || op->opcode == ZEND_IS_NOT_IDENTICAL)) {
                truth = truth != (Z_TYPE_P(constant) == IS_TRUE);
            } else if (op->opcode != ZEND_BOOL && op->opcode != ZEND_QM_ASSIGN) {
                break;
            }
            held = op++->result.var;
        }
    }
    return has_branched ? op : NULL;
}

static bool runs_into_fatal(const zend_op *op, const zend_op *end)
{
    while (op + 1 < end && !is_fatal(op) && !target_of(op) && op->opcode != ZEND_RETURN) {
        op++;
    }
    return is_fatal(op);
}

/* Whether the straight run of code from `no` ends the program, loads nothing, and is not also reached after `yes`. */
static bool is_dead_end(const zend_op_array *code, const zend_op *no, const zend_op *yes)
{
    const zend_op *end = code->opcodes + code->last, *last = no;
    bool may_load = false;

    for (; !is_fatal(last); last++) {
        bool loads = last->opcode == ZEND_INCLUDE_OR_EVAL || last->opcode == ZEND_DECLARE_CLASS
            || last->opcode == ZEND_DECLARE_CLASS_DELAYED || calls(last, "class_alias");
        if (loads || target_of(last) || last->opcode == ZEND_RETURN || last + 1 == end) {
            return false;
        }
        may_load |= last->result_type == IS_UNUSED
            && (last->opcode == ZEND_DO_FCALL || last->opcode == ZEND_DO_UCALL || last->opcode == ZEND_DO_FCALL_BY_NAME);
    }
    /* OPcache gives each of two branches its own copy of an `exit` that follows them. */
    if (may_load && last->opcode != ZEND_THROW && runs_into_fatal(yes, end)) {
        return false;
    }
    for (const zend_op *op = code->opcodes; op < end; op++) {
        if (target_of(op) > no && target_of(op) <= last) {
            return false;
        }
    }
    /* What runs on after a yes must leave before it comes to this run. */
    bool leaves = yes > last || (yes < no && (no[-1].opcode == ZEND_RETURN || is_fatal(no - 1) || target_of(no - 1)));
    return leaves && !(no[-1].opcode == ZEND_JMP && target_of(no - 1) == no);
}

/* Whether the code that asks gives up when it is told no. */
bool sn_prober_gives_up(void)
{
    bool is_probe;
    zend_execute_data *frame = asking_frame(&is_probe);
    const zend_op *no = frame ? follow(frame->opline, false) : NULL, *yes = frame ? follow(frame->opline, true) : NULL;
    return no && yes && is_dead_end(&frame->func->op_array, no, yes);
}

/* Whether the `__isset()` that has called us was called for `??`, which goes on to read the property. */
bool sn_isset_is_for_reading(void)
{
    const zend_execute_data *method = EG(current_execute_data) ? EG(current_execute_data)->prev_execute_data : NULL;
    const zend_execute_data *caller = method ? method->prev_execute_data : NULL;
    return caller && caller->func && ZEND_USER_CODE(caller->func->type) && caller->opline->opcode == ZEND_FETCH_OBJ_IS;
}
