/* Declared properties that cannot simply be read where they lie: unset ones, hooked ones, and those of lazy objects. */

#include "php.h"

#if PHP_VERSION_ID >= 80400
const size_t sn_hook_count_offset = offsetof(zend_class_entry, num_hooked_props);
_Static_assert(sizeof(((zend_class_entry *) 0)->num_hooked_props) == 4, "the count of hooks has another size");
#endif

static zend_property_info *info_of(const zend_object *object, uint32_t slot)
{
    return slot < (uint32_t) object->ce->default_properties_count ? object->ce->properties_info_table[slot] : NULL;
}

const char *sn_slot_name(const zend_object *object, uint32_t slot)
{
    const zend_property_info *info = info_of(object, slot);
    return info ? zend_get_unmangled_property_name(info->name) : "";
}

bool sn_slot_has_type(const zend_class_entry *class, uint32_t slot)
{
    const zend_property_info *info = class->properties_info_table[slot];
    return info && ZEND_TYPE_IS_SET(info->type);
}

/* Where the value really is, after initialising a lazy object. Null if only PHP's handlers can tell, or may write. */
zval *sn_backing_slot(zend_object *object, uint32_t slot, bool is_for_writing)
{
    const zend_property_info *info = info_of(object, slot);
    if (!info || (is_for_writing && ZEND_TYPE_IS_SET(info->type))) {
        return NULL;
    }
#if PHP_VERSION_ID >= 80400
    if (info->hooks) {
        return NULL;
    }
    /* A proxy's instance has the same slots. */
    if (Z_ISUNDEF_P(OBJ_PROP_NUM(object, slot)) && (Z_PROP_FLAG_P(OBJ_PROP_NUM(object, slot)) & IS_PROP_LAZY)
        && zend_object_is_lazy(object) && !EG(exception)) {
        zend_object *instance = zend_lazy_object_init(object);
        if (instance != object) {
            return instance ? sn_backing_slot(instance, slot, is_for_writing) : NULL;
        }
    }
#endif
    return Z_ISUNDEF_P(OBJ_PROP_NUM(object, slot)) ? NULL : OBJ_PROP_NUM(object, slot);
}

/*
 * Reads the property into `result` or, given a value, writes it, as a method of the declaring class would. That takes a
 * frame, since proxies look at the backtrace to decide what is visible.
 */
void sn_access_slot(zend_object *object, uint32_t slot, zval *value, zval *result)
{
    const zend_property_info *info = info_of(object, slot);
    if (!info || EG(exception)) {
        return;
    }
    const char *unmangled = zend_get_unmangled_property_name(info->name);
    zend_string *name = zend_string_init(unmangled, strlen(unmangled), false);
    zend_function method = {.internal_function = {.type = ZEND_INTERNAL_FUNCTION, .function_name = name, .scope = info->ce}};
    zend_execute_data frame = {.func = &method, .prev_execute_data = EG(current_execute_data)};
    EG(current_execute_data) = &frame;
    if (value) {
        object->handlers->write_property(object, name, value, NULL);
    } else {
        zval *found = object->handlers->read_property(object, name, BP_VAR_IS, NULL, result);
        if (found != result) {
            ZVAL_COPY_DEREF(result, found);
        } else if (Z_ISREF_P(result)) {
            zend_unwrap_reference(result);
        }
    }
    EG(current_execute_data) = frame.prev_execute_data;
    zend_string_release(name);
}
