/* Reading the opcodes of the PHP code that is running, in a form that is the same for every version of PHP. */

#include "php.h"

#define NONE UINT32_MAX

/* These three types are the ones in opcodes.rs, which explains them. */
typedef enum {
    OTHER, NOTHING, JUMP, JUMP_IF_FALSE, JUMP_IF_TRUE, ASSIGN, COPY, NOT, CHECK_TYPE, EQUAL, NOT_EQUAL,
    FETCH_CONSTANT, START_CALL, SEND_VALUE, CALL, LOAD, RETURN, THROW, EXIT
} operation;

typedef struct {
    const zval *constant;
    uint32_t slot;
    bool is_variable;
} operand;

typedef struct {
    operand first, second, result;
    operation operation;
    uint32_t target, argument_number;
    bool accepts_false, accepts_true;
} instruction;

/* The function of PHP's or of an extension's that is running. Since PHP 8.4, some run without a frame of their own. */
zend_string *sn_running_function(void)
{
    const zend_execute_data *frame = EG(current_execute_data);
    const zend_function *function = frame ? frame->func : NULL;
    if (function && ZEND_USER_CODE(function->type)) {
#if PHP_VERSION_ID >= 80400
        function = ZEND_OP_IS_FRAMELESS_ICALL(frame->opline->opcode) ? ZEND_FLF_FUNC(frame->opline) : NULL;
#else
        function = NULL;
#endif
    }
    return function && !function->common.scope ? function->common.function_name : NULL;
}

static bool runs_opcodes(const zend_execute_data *frame) { return frame && frame->func && ZEND_USER_CODE(frame->func->type); }

/* The frame of the code that has called that function, or null if the caller is not written in PHP. */
static const zend_execute_data *caller(void)
{
    const zend_execute_data *frame = EG(current_execute_data);
    frame = frame && !runs_opcodes(frame) ? frame->prev_execute_data : frame;
    return runs_opcodes(frame) ? frame : NULL;
}

uint32_t sn_position_of_call(void)
{
    const zend_execute_data *frame = caller();
    return frame ? (uint32_t) (frame->opline - frame->func->op_array.opcodes) : NONE;
}

static operation operation_of(const zend_op *op)
{
    switch (op->opcode) {
    case ZEND_NOP: case ZEND_END_SILENCE: case ZEND_EXT_STMT: return NOTHING;
    case ZEND_JMP: return JUMP;
    case ZEND_JMPZ: case ZEND_JMPZ_EX: return JUMP_IF_FALSE;
    case ZEND_JMPNZ: case ZEND_JMPNZ_EX: case ZEND_JMP_SET: return JUMP_IF_TRUE;
    case ZEND_ASSIGN: return ASSIGN;
    case ZEND_BOOL: case ZEND_QM_ASSIGN: return COPY;
    case ZEND_BOOL_NOT: return NOT;
    case ZEND_TYPE_CHECK: return CHECK_TYPE;
    case ZEND_IS_EQUAL: case ZEND_IS_IDENTICAL: return EQUAL;
    case ZEND_IS_NOT_EQUAL: case ZEND_IS_NOT_IDENTICAL: return NOT_EQUAL;
    case ZEND_FETCH_CONSTANT: return FETCH_CONSTANT;
    case ZEND_INIT_FCALL: case ZEND_INIT_FCALL_BY_NAME: case ZEND_INIT_NS_FCALL_BY_NAME: return START_CALL;
    case ZEND_SEND_VAL: case ZEND_SEND_VAL_EX: return SEND_VALUE;
    case ZEND_DO_FCALL: case ZEND_DO_UCALL: case ZEND_DO_FCALL_BY_NAME: return CALL;
    case ZEND_INCLUDE_OR_EVAL: case ZEND_DECLARE_CLASS: case ZEND_DECLARE_CLASS_DELAYED: return LOAD;
    case ZEND_RETURN: return RETURN;
    case ZEND_THROW: return THROW;
#ifdef ZEND_EXIT
    case ZEND_EXIT: return EXIT;
#endif
    default: return OTHER;
    }
}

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

static operand operand_of(const zend_op *op, uint8_t type, znode_op node)
{
    const zval *constant = type == IS_CONST ? RT_CONSTANT(op, node) : NULL;
    return (operand){
        .constant = constant && Z_TYPE_P(constant) >= IS_NULL && Z_TYPE_P(constant) <= IS_STRING ? constant : NULL,
        .slot = type & (IS_TMP_VAR | IS_VAR | IS_CV) ? node.var : NONE,
        .is_variable = type == IS_CV,
    };
}

/* Returns false if the caller has no instruction at the position. */
bool sn_read_instruction(uint32_t position, instruction *result)
{
    const zend_execute_data *frame = caller();
    if (!frame || position >= frame->func->op_array.last) {
        return false;
    }
    const zend_op *start = frame->func->op_array.opcodes, *op = start + position, *target = target_of(op);
    *result = (instruction){
        .first = operand_of(op, op->op1_type, op->op1),
        .second = operand_of(op, op->op2_type, op->op2),
        .result = operand_of(op, op->result_type, op->result),
        .operation = operation_of(op),
        .target = target ? (uint32_t) (target - start) : NONE,
        .argument_number = op->op2_type == IS_CONST ? 0 : op->op2.num,
        .accepts_false = op->extended_value & MAY_BE_FALSE,
        .accepts_true = op->extended_value & MAY_BE_TRUE,
    };
    return true;
}

bool sn_isset_is_for_reading(void)
{
    const zend_execute_data *method = EG(current_execute_data) ? EG(current_execute_data)->prev_execute_data : NULL;
    const zend_execute_data *frame = method ? method->prev_execute_data : NULL;
    return runs_opcodes(frame) && frame->opline->opcode == ZEND_FETCH_OBJ_IS;
}
