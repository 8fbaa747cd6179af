/* The classes that a request has declared, by their position in PHP's table of classes. */

#include "php.h"

uint32_t sn_first_class_position(void) { return EG(persistent_classes_count); }

uint32_t sn_end_of_classes(void) { return EG(class_table)->nNumUsed; }

static bool starts_with(const zend_string *name, const char *start, size_t length)
{
    /* The first letter rules out most names without a call. */
    return ZSTR_LEN(name) >= length && (ZSTR_VAL(name)[0] | 0x20) == (start[0] | 0x20)
        && strncasecmp(ZSTR_VAL(name), start, length) == 0;
}

/* A class that has been compiled and not yet declared knows its parent by name alone. */
static bool is_related(const Bucket *entry, const char *start, size_t length)
{
    const zend_class_entry *class = Z_CE(entry->val);
    if (!(class->ce_flags & (ZEND_ACC_LINKED | ZEND_ACC_RESOLVED_PARENT))) {
        return starts_with(class->name, start, length) || (class->parent_name && starts_with(class->parent_name, start, length));
    }
    for (; class; class = class->parent) {
        if (starts_with(class->name, start, length)) {
            return true;
        }
    }
    return Z_TYPE(entry->val) == IS_ALIAS_PTR && starts_with(entry->key, start, length);
}

/* The first position from `position` on whose class, or an ancestor of it, has a name with this start; or the end. */
uint32_t sn_find_related_class(uint32_t position, const char *start, size_t length)
{
    const HashTable *classes = EG(class_table);
    for (; position < classes->nNumUsed; position++) {
        const Bucket *entry = classes->arData + position;
        if (Z_TYPE(entry->val) != IS_UNDEF && is_related(entry, start, length)) {
            break;
        }
    }
    return position;
}

/* The class at a position, with the key that it is found by. Null until the class has been declared. */
zend_class_entry *sn_class_at(uint32_t position, zend_string **key)
{
    const HashTable *classes = EG(class_table);
    const Bucket *entry = position < classes->nNumUsed ? classes->arData + position : NULL;
    if (!entry || Z_TYPE(entry->val) == IS_UNDEF || !(Z_CE(entry->val)->ce_flags & ZEND_ACC_LINKED)) {
        return NULL;
    }
    *key = entry->key;
    return Z_CE(entry->val);
}

bool sn_is_class_name_taken(const char *name, size_t length) { return zend_hash_str_exists(EG(class_table), name, length); }

zend_class_entry *sn_parent_of_class(const zend_class_entry *class) { return class->parent; }

zend_string *sn_file_of_class(const zend_class_entry *class)
{
    return class->type == ZEND_USER_CLASS ? class->info.user.filename : NULL;
}
