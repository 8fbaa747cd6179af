/* PHP's macros and inline functions for values, as functions that Rust can call. */

#include "memory.h"
#include "zend_interfaces.h"

zend_string *sn_string_alloc(size_t length)
{
    check_growth(length);
    return zend_string_alloc(length, 0);
}

zend_string *sn_string_resize(zend_string *text, size_t length)
{
    check_growth(length - MIN(length, ZSTR_LEN(text)));
    return zend_string_realloc(text, length, 0);
}

void sn_new_reference(zval *value) { ZVAL_MAKE_REF(value); }

/* Takes over `value`. */
void sn_assign(zval *target, zval *value) { zend_assign_to_variable(target, value, IS_TMP_VAR, 0); }

static zend_always_inline void separate(zval *array)
{
    if (Z_ARR_P(array) == &zend_empty_array) {
        array_init(array);
    }
    SEPARATE_ARRAY(array);
}

void sn_separate_array(zval *array) { separate(array); }

/* Copies elements into an array that has room for them. `names` has a bit for the hash of each name that is there already. */
static zend_always_inline uint64_t copy_elements(HashTable *target, HashTable *source, const uint64_t names)
{
    uint64_t added = 0;
    zend_ulong index;
    zend_string *key;
    zval *value;
    ZEND_HASH_FOREACH_KEY_VAL(source, index, key, value) {
        if (UNEXPECTED(Z_ISREF_P(value)) && Z_REFCOUNT_P(value) == 1) {
            value = Z_REFVAL_P(value);
        }
        Z_TRY_ADDREF_P(value);
        const uint64_t bit = UINT64_C(1) << (index & 63);
        if (UNEXPECTED(!key)) {
            zend_hash_index_update(target, index, value);
        } else if (UNEXPECTED(names & bit)) {
            zend_hash_update(target, key, value);
        } else {
            _zend_hash_append(target, key, value);
        }
        added |= bit;
    } ZEND_HASH_FOREACH_END();
    return added;
}

/* array_replace(). It is quickest if `base` is small, since few names are then looked up. */
HashTable *sn_array_replace(HashTable *base, HashTable *overriding)
{
    HashTable *merged = zend_new_array(zend_hash_num_elements(base) + zend_hash_num_elements(overriding));
    zend_hash_real_init_mixed(merged);
    copy_elements(merged, overriding, copy_elements(merged, base, 0));
    return merged;
}

/* The element for a key, added as null if it is missing. Without a string key, `index` counts. */
zval *sn_array_lookup(zval *array, zend_string *key, zend_long index)
{
    separate(array);
    return key ? zend_hash_lookup(Z_ARR_P(array), key) : zend_hash_index_lookup(Z_ARR_P(array), index);
}

/* Adds null under a key that is missing and has its hash. */
zval *sn_array_add(zval *array, zend_string *key)
{
    zval null;
    ZVAL_NULL(&null);
    separate(array);
    HashTable *table = Z_ARR_P(array);
    if (HT_FLAGS(table) & HASH_FLAG_UNINITIALIZED) {
        zend_hash_real_init_mixed(table);
    }
    bool has_room = !HT_IS_PACKED(table) && table->nNumUsed < table->nTableSize;
    return has_room ? _zend_hash_append(table, key, &null) : zend_hash_add_new(table, key, &null);
}

static zend_always_inline const HashTable *row_at(const HashTable *rows, uint32_t position)
{
    const zval *row = position < rows->nNumUsed ? ZEND_HASH_ELEMENT(rows, position) : NULL;
    return row && Z_TYPE_P(row) == IS_ARRAY ? Z_ARR_P(row) : NULL;
}

/* A field lies three pointers from its list. Each of the next rows is fetched one pointer further than the last time. */
void sn_prefetch_rows(const HashTable *rows, uint32_t position)
{
    const uint32_t most_fields = 16;
    const HashTable *row = row_at(rows, position + 1);
    if (!row || HT_IS_PACKED(row)) {
        return;
    }
    for (const Bucket *field = row->arData, *end = field + MIN(row->nNumUsed, most_fields); field < end; field++) {
        __builtin_prefetch(field->key);
        __builtin_prefetch(Z_REFCOUNTED(field->val) ? Z_PTR(field->val) : field);
    }
    if ((row = row_at(rows, position + 2))) {
        const char *end = (char *) (row->arData + MIN(row->nNumUsed, most_fields));
        for (const char *line = (char *) row->arData - 2 * most_fields * sizeof(uint32_t); line < end; line += 64) {
            __builtin_prefetch(line);
        }
    }
    __builtin_prefetch(row_at(rows, position + 3));
}

bool sn_integer_key(const char *key, size_t length, zend_ulong *index)
{
    return _zend_handle_numeric_str_ex(key, length, index);
}

uint8_t sn_numeric(const char *text, size_t length, zend_long *integer, double *real)
{
    return is_numeric_string(text, length, integer, real, false);
}

zend_long sn_to_int(zval *value) { return zval_get_long(value); }

zend_long sn_float_to_key(double real) { return zend_dval_to_lval_safe(real); }

bool sn_is_true(zval *value) { return i_zend_is_true(value); }

void sn_superglobal(zend_string *name, zval *result)
{
    zend_is_auto_global(name);
    zval *found = zend_hash_find_ind(&EG(symbol_table), name);
    if (found) {
        ZVAL_COPY_DEREF(result, found);
    }
}

const zval *sn_peek_superglobal(zend_string *name)
{
    const zend_auto_global *global = zend_hash_find_ptr(CG(auto_globals), name);
    zval *found = global && global->armed ? NULL : zend_hash_find_ind(&EG(symbol_table), name);
    return found && Z_ISREF_P(found) ? Z_REFVAL_P(found) : found;
}

const zval *sn_peek_constant(zend_string *name)
{
    const zend_constant *constant = zend_hash_find_ptr(EG(zend_constants), name);
    return constant && !(ZEND_CONSTANT_FLAGS(constant) & CONST_DEPRECATED) ? &constant->value : NULL;
}

void sn_constant(zend_string *name, bool quiet, zval *result)
{
    const zval *found = sn_peek_constant(name);
    found = found ?: zend_get_constant_ex(name, NULL, quiet ? ZEND_FETCH_CLASS_SILENT : ZEND_FETCH_CLASS_EXCEPTION);
    if (found) {
        ZVAL_COPY_OR_DUP(result, found);
    }
}

static size_t used_size(const HashTable *table)
{
    return HT_IS_PACKED(table) ? HT_PACKED_USED_SIZE(table) : HT_USED_SIZE(table);
}

size_t sn_immutable_size(const HashTable *table) { return sizeof(*table) + used_size(table); }

/* For an array that has elements, none of them counted. The copy has the flags that OPcache gives its own. */
void sn_copy_immutable(const HashTable *table, HashTable *copy)
{
    *copy = *table;
    HT_SET_DATA_ADDR(copy, memcpy(copy + 1, HT_GET_DATA_ADDR(table), used_size(table)));
    HT_FLAGS(copy) |= HASH_FLAG_STATIC_KEYS;
    GC_SET_REFCOUNT(copy, 2);
    GC_TYPE_INFO(copy) = GC_ARRAY | ((IS_ARRAY_IMMUTABLE | GC_NOT_COLLECTABLE) << GC_FLAGS_SHIFT);
}

void sn_define(zend_string *name, zval *value)
{
    zend_constant constant = {.name = zend_string_copy(name)};
    ZVAL_COPY(&constant.value, value);
    ZEND_CONSTANT_SET_FLAGS(&constant, 0, PHP_USER_CONSTANT);
    zend_register_constant(&constant);
}
