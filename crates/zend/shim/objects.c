/* Classes, properties and iteration. */

#include "php.h"
#include "zend_interfaces.h"

static void take_result(zval *result, zval *found)
{
    if (found != result) {
        ZVAL_COPY_DEREF(result, found);
    } else if (Z_ISREF_P(result)) {
        zend_unwrap_reference(result);
    }
}

zend_class_entry *sn_find_class(zend_string *name, bool autoload)
{
    return zend_lookup_class_ex(name, NULL, autoload ? 0 : ZEND_FETCH_CLASS_NO_AUTOLOAD);
}

zend_class_entry *sn_declared_class(zend_string *lower_case)
{
    zend_class_entry *class = zend_hash_find_ptr(EG(class_table), lower_case);
    return class && (class->ce_flags & ZEND_ACC_LINKED) ? class : NULL;
}

/* The slot of an untyped instance property, or -1. */
int32_t sn_property_slot(zend_class_entry *class, const char *name, size_t length)
{
    zend_property_info *info = zend_hash_str_find_ptr(&class->properties_info, name, length);
    if (!info || (info->flags & ZEND_ACC_STATIC) || ZEND_TYPE_IS_SET(info->type)) {
        return -1;
    }
    return OBJ_PROP_TO_NUM(info->offset);
}

/* The class that declares a method, given its name in lower case. */
zend_class_entry *sn_method_owner(zend_class_entry *class, zend_string *name)
{
    zend_function *method = zend_hash_find_ptr(&class->function_table, name);
    return method ? method->common.scope : NULL;
}

void sn_read_property(zend_object *object, zend_string *name, bool quiet, void **cache, zval *result)
{
    if (cache && cache[0] == object->ce && IS_VALID_PROPERTY_OFFSET((uintptr_t) cache[1])) {
        zval *slot = OBJ_PROP(object, (uintptr_t) cache[1]);
        if (Z_TYPE_P(slot) != IS_UNDEF) {
            ZVAL_COPY_DEREF(result, slot);
            return;
        }
    }
    take_result(result, object->handlers->read_property(object, name, quiet ? BP_VAR_IS : BP_VAR_R, cache, result));
}

void sn_write_property(zend_object *object, zend_string *name, zval *value)
{
    object->handlers->write_property(object, name, value, NULL);
}

bool sn_has_property(zend_object *object, zend_string *name, bool not_empty)
{
    return object->handlers->has_property(object, name, not_empty, NULL);
}

/* Binds `result` to a property. It stays undefined if the property cannot be bound. */
void sn_property_reference(zend_object *object, zend_string *name, zval *result)
{
    zval *slot = object->handlers->get_property_ptr_ptr(object, name, BP_VAR_W, NULL);
    if (!slot || Z_ISERROR_P(slot) || Z_TYPE_P(slot) == IS_UNDEF) {
        return;
    }
    if (!Z_ISREF_P(slot)) {
#if PHP_VERSION_ID >= 80400
        /* A proxy has handed out its instance's slot. */
        while (zend_object_is_lazy_proxy(object) && zend_lazy_object_initialized(object)
            && (slot < object->properties_table || slot >= OBJ_PROP_NUM(object, object->ce->default_properties_count))) {
            object = zend_lazy_object_init(object);
        }
#endif
        bool declared = slot >= object->properties_table
            && slot < object->properties_table + object->ce->default_properties_count;
        zend_property_info *typed = declared ? zend_get_typed_property_info_for_slot(object, slot) : NULL;
        ZVAL_MAKE_REF(slot);
        if (typed) {
            ZEND_REF_ADD_TYPE_SOURCE(Z_REF_P(slot), typed);
        }
    }
    ZVAL_COPY(result, slot);
}

void sn_write_dimension(zend_object *object, zval *key, zval *value) { object->handlers->write_dimension(object, key, value); }

void sn_unset_dimension(zend_object *object, zval *key) { object->handlers->unset_dimension(object, key); }

/* An element that is about to be written into: a reference if the object hands one out. */
void sn_dimension_for_write(zend_object *object, zval *key, zval *result)
{
    zval *found = object->handlers->read_dimension(object, key, BP_VAR_W, result);
    if (found && found != result) {
        ZVAL_COPY(result, found);
    }
}

bool sn_has_dimension(zend_object *object, zval *key, bool not_empty)
{
    return object->handlers->has_dimension(object, key, not_empty);
}

/* A new object of a class whose objects are nothing but their slots, with copies of these values. */
static zend_always_inline void make_plain(zend_class_entry *class, const zval *values, bool are_immutable, zval *result)
{
    zend_object *object = zend_objects_new(class);
    zval *slots = object->properties_table;
    const size_t count = class->default_properties_count;
    if (count) {
        memcpy(slots, values, count * sizeof(zval));
    }
#pragma GCC unroll 4
    for (size_t at = 0; !are_immutable && at < count; at++) {
        if (UNEXPECTED(Z_TYPE_FLAGS(values[at]))) {
            if (UNEXPECTED(Z_ISREF(values[at]))) {
                zval_add_ref(&slots[at]);
            } else {
                GC_ADDREF(Z_COUNTED(values[at]));
            }
        }
    }
    ZVAL_OBJ(result, object);
}

/* Whether making an object takes nothing but copying the class's defaults. */
static zend_always_inline bool has_plain_objects(const zend_class_entry *class)
{
    const uint32_t special = ZEND_ACC_INTERFACE | ZEND_ACC_TRAIT | ZEND_ACC_IMPLICIT_ABSTRACT_CLASS
        | ZEND_ACC_EXPLICIT_ABSTRACT_CLASS | ZEND_ACC_ENUM | ZEND_ACC_HAS_AST_PROPERTIES;
    return class->type == ZEND_USER_CLASS && !class->create_object
        && (class->ce_flags & (special | ZEND_ACC_CONSTANTS_UPDATED)) == ZEND_ACC_CONSTANTS_UPDATED;
}

/* A new object with a copy of `first` in its first slot. It runs no PHP code, and writes no result if it would have to. */
void sn_instantiate_holding(zend_class_entry *class, zval *first, zval *result)
{
    if (has_plain_objects(class) && !(class->ce_flags & ZEND_ACC_HAS_TYPE_HINTS) && class->default_properties_count
        && !Z_REFCOUNTED(class->default_properties_table[0])) {
        make_plain(class, class->default_properties_table, class->ce_flags & ZEND_ACC_IMMUTABLE, result);
        ZVAL_COPY_DEREF(Z_OBJ_P(result)->properties_table, first);
    }
}

void sn_instantiate(zend_class_entry *class, zval *result)
{
    if (has_plain_objects(class)) {
        make_plain(class, class->default_properties_table, class->ce_flags & ZEND_ACC_IMMUTABLE, result);
    } else if (object_init_ex(result, class) == SUCCESS && class->type == ZEND_INTERNAL_CLASS && (class->ce_flags & ZEND_ACC_FINAL)
        && (class->constructor || Z_OBJ_HT_P(result)->get_constructor != zend_std_get_constructor)) {
        /* Such an object, a generator for one, is not whole without its constructor. Reflection refuses it too. */
        zend_throw_error(NULL, "Class %s cannot be instantiated without its constructor", ZSTR_VAL(class->name));
    }
}

static zend_always_inline bool is_plain(zend_object *object)
{
#if PHP_VERSION_ID >= 80400
    if (zend_object_is_lazy(object)) {
        return false;
    }
#endif
    return object->handlers == &std_object_handlers && !object->properties && !object->ce->clone
        && !(object->ce->ce_flags & ZEND_ACC_HAS_TYPE_HINTS);
}

void sn_clone(zend_object *object, zval *result)
{
    if (is_plain(object)) {
        make_plain(object->ce, object->properties_table, false, result);
        return;
    }
    if (!object->handlers->clone_obj) {
        zend_throw_error(NULL, "Trying to clone an uncloneable object of class %s", ZSTR_VAL(object->ce->name));
        return;
    }
    ZVAL_OBJ(result, object->handlers->clone_obj(object));
}

void sn_static_property(zend_class_entry *class, zend_string *name, bool quiet, zval *result)
{
    zval *found = zend_std_get_static_property(class, name, quiet ? BP_VAR_IS : BP_VAR_R);
    if (found) {
        ZVAL_COPY_DEREF(result, found);
    }
}

/* Where a public static property is stored, unless it has a type. */
zval *sn_untyped_static_property(zend_class_entry *class, zend_string *name)
{
    zend_property_info *info;
    zval *found = zend_std_get_static_property_with_info(class, name, BP_VAR_IS, &info);
    return found && !ZEND_TYPE_IS_SET(info->type) ? found : NULL;
}

void sn_class_constant(zend_class_entry *class, zend_string *name, zval *result)
{
    zval *found = zend_get_class_constant_ex(class->name, name, NULL, ZEND_FETCH_CLASS_EXCEPTION);
    if (found) {
        ZVAL_COPY_OR_DUP(result, found);
    }
}

/* What `foreach` sees of an object without an iterator. */
void sn_visible_properties(zend_object *object, zval *result)
{
    zend_string *key;
    zend_ulong index;
    zval *value;
    HashTable *properties = object->handlers->get_properties(object);

    array_init(result);
    ZEND_HASH_FOREACH_KEY_VAL(properties, index, key, value) {
        bool dynamic = Z_TYPE_P(value) != IS_INDIRECT;
        ZVAL_DEINDIRECT(value);
        if (Z_TYPE_P(value) == IS_UNDEF || (key && zend_check_property_access(object, key, dynamic) == FAILURE)) {
            continue;
        }
        ZVAL_DEREF(value);
        Z_TRY_ADDREF_P(value);
        if (!key) {
            zend_hash_index_update(Z_ARR_P(result), index, value);
        } else if (dynamic || ZSTR_VAL(key)[0]) {
            zend_hash_update(Z_ARR_P(result), key, value);
        } else {
            const char *name = zend_get_unmangled_property_name(key);
            zend_hash_str_update(Z_ARR_P(result), name, strlen(name), value);
        }
    } ZEND_HASH_FOREACH_END();
}

bool sn_is_traversable(zend_class_entry *class) { return class->get_iterator != NULL; }

zend_object_iterator *sn_iterator_new(zval *object)
{
    zend_class_entry *class = Z_OBJCE_P(object);
    zend_object_iterator *iterator = class->get_iterator(class, object, 0);
    if (iterator) {
        iterator->index = -1;
    } else if (!EG(exception)) {
        zend_throw_error(NULL, "Object of type %s did not create an Iterator", ZSTR_VAL(class->name));
    }
    return iterator;
}

/* Leaves `value` undefined at the end. `key` may be null. */
void sn_iterator_next(zend_object_iterator *iterator, zval *key, zval *value)
{
    if (++iterator->index > 0) {
        iterator->funcs->move_forward(iterator);
    } else if (iterator->funcs->rewind) {
        iterator->funcs->rewind(iterator);
    }
    if (EG(exception) || iterator->funcs->valid(iterator) == FAILURE || EG(exception)) {
        return;
    }
    zval *current = iterator->funcs->get_current_data(iterator);
    if (EG(exception) || !current) {
        return;
    }
    ZVAL_COPY_DEREF(value, current);
    if (key && iterator->funcs->get_current_key) {
        iterator->funcs->get_current_key(iterator, key);
    } else if (key) {
        ZVAL_LONG(key, iterator->index);
    }
}

/* Moves a value into a dynamic property, past any magic, and the old value or null to the result. Null removes it. */
void sn_swap_dynamic_property(zend_object *object, zend_string *name, zval *value, zval *result)
{
    ZVAL_NULL(result);
    if (!object->properties && Z_TYPE_P(value) == IS_NULL) {
        return;
    }
    HashTable *properties = zend_std_get_properties(object);
    if (GC_REFCOUNT(properties) > 1) {
        GC_TRY_DELREF(properties);
        properties = object->properties = zend_array_dup(properties);
    }
    zval *old = zend_hash_find(properties, name);
    if (old && Z_TYPE_P(old) == IS_INDIRECT) {
        return;
    }
    if (old) {
        ZVAL_COPY_DEREF(result, old);
        zend_hash_del(properties, name);
    }
    if (Z_TYPE_P(value) != IS_NULL) {
        Z_TRY_ADDREF_P(value);
        zend_hash_add_new(properties, name, value);
    }
}
