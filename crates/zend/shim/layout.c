/* Refuses to build where PHP's structures differ from their mirrors in raw.rs. */

#include "php.h"
#include "main/php_output.h"

#ifdef ZTS
#error "This extension does not support thread-safe (ZTS) builds of PHP"
#endif
/* calls.c and fibers.c repeat parts of PHP that no header describes, so each new version has to be checked. */
#if PHP_VERSION_ID < 80200 || PHP_VERSION_ID >= 80700
#error "This extension needs PHP 8.2 to 8.6"
#endif
#if SIZEOF_ZEND_LONG != 8 || defined(WORDS_BIGENDIAN) || ZEND_DEBUG
#error "This extension needs a 64-bit, little-endian, non-debug build of PHP"
#endif

#define AT(type, field, offset) _Static_assert(offsetof(type, field) == offset, #type "." #field " has moved")

_Static_assert(sizeof(zval) == 16 && sizeof(Bucket) == 32, "zval or Bucket has another size");
_Static_assert(IS_STRING == 6 && IS_REFERENCE == 10 && HASH_FLAG_PACKED == 4, "type tags have changed");
_Static_assert(GC_NOT_COLLECTABLE == 16 && GC_IMMUTABLE == 64 && GC_PERSISTENT == 128, "GC flags have changed");
_Static_assert(PHP_OUTPUT_HANDLER_DISABLED == 0x2000, "output flags have changed");
AT(zend_string, val, 24);
AT(zend_reference, val, 8);
AT(zend_array, nTableMask, 12);
AT(zend_array, arData, 16);
AT(zend_array, nNumUsed, 24);
AT(zend_array, nNumOfElements, 28);
AT(zend_array, nTableSize, 32);
AT(zend_array, nInternalPointer, 36);
AT(zend_array, nNextFreeElement, 40);
AT(zend_array, u.v.nIteratorsCount, 10);
_Static_assert(HASH_FLAG_UNINITIALIZED == 8, "array flags have changed");
AT(zend_object, ce, 16);
AT(zend_object, properties, 32);
AT(zend_object, properties_table, 40);
AT(zend_class_entry, name, 8);
AT(zend_class_entry, parent, 16);
#if PHP_VERSION_ID >= 80600
AT(zend_class_entry, default_properties_count, 36);
AT(zend_class_entry, default_properties_table, 48);
#else
AT(zend_class_entry, default_properties_count, 32);
AT(zend_class_entry, default_properties_table, 40);
#endif
_Static_assert(IS_OBJ_WEAKLY_REFERENCED == 128 && IS_OBJ_DESTRUCTOR_CALLED == 256, "object flags have changed");
AT(php_output_handler, flags, 8);
AT(php_output_handler, size, 16);
AT(php_output_handler, buffer, 24);
AT(php_output_buffer, used, 16);
AT(zend_output_globals, handlers.top, 4);
AT(zend_output_globals, active, 24);
AT(zend_output_globals, running, 32);
AT(zend_function, common.arg_flags, 1);
AT(zend_function, common.fn_flags, 4);
_Static_assert(ZEND_ACC_STATIC == 16, "function flags have changed");
AT(zend_function, common.num_args, 32);
_Static_assert(MAX_ARG_FLAG_NUM == 12, "functions flag another number of parameters");
_Static_assert(IS_NULL == 1 && IS_FALSE == 2 && IS_TRUE == 3 && IS_LONG == 4 && IS_DOUBLE == 5 && IS_ARRAY == 7
    && IS_OBJECT == 8 && IS_RESOURCE == 9 && IS_UNDEF == 0 && IS_INDIRECT > IS_REFERENCE, "type tags have changed");
_Static_assert(IS_STRING_EX == (IS_STRING | 1 << 8) && IS_ARRAY_EX == (IS_ARRAY | 3 << 8), "type flags have changed");
_Static_assert(GC_INFO_SHIFT == 10 && IS_STR_INTERNED == 64 && GC_STRING == (IS_STRING | 16), "GC flags have changed");
_Static_assert(HASH_FLAG_STATIC_KEYS == 16, "array flags have changed");
_Static_assert(BP_VAR_R == 0 && BP_VAR_IS == 3, "the modes of reading have changed");
_Static_assert(HT_INVALID_IDX == UINT32_MAX, "hash chains have changed");
/* From PHP 8.6 on this is a function, which cannot be asked here. It is the same on 64 bits. */
#ifdef HT_IDX_TO_HASH
_Static_assert(HT_IDX_TO_HASH(1) == 1, "hash chains have changed");
#endif
_Static_assert(E_WARNING == 2 && E_NOTICE == 8 && E_USER_WARNING == 512 && E_USER_NOTICE == 1024 && E_DEPRECATED == 8192
    && E_USER_DEPRECATED == 16384 && E_FATAL_ERRORS == 4437, "error levels have changed");
/* What a cache slot holds for a property: its distance from the object, less than that for hooks, or a negative. */
_Static_assert(IS_VALID_PROPERTY_OFFSET(40) && IS_DYNAMIC_PROPERTY_OFFSET(-1) && !IS_DYNAMIC_PROPERTY_OFFSET(1)
    && OBJ_PROP_TO_OFFSET(0) == 40, "cached property offsets have changed");
#ifdef IS_HOOKED_PROPERTY_OFFSET
_Static_assert(!IS_HOOKED_PROPERTY_OFFSET(40), "a slot's offset can be taken for a hook's");
#endif
AT(zval, u1.type_info, 8);
AT(zval, u2.next, 12);
AT(Bucket, h, 16);
AT(Bucket, key, 24);
AT(zend_string, h, 8);
AT(zend_string, len, 16);
AT(zend_array, u.flags, 8);
AT(zend_resource, type, 16);
AT(zend_resource, ptr, 24);
AT(php_output_buffer, size, 8);
AT(zend_function, common.function_name, 8);
_Static_assert(ZEND_ACC_HAS_TYPE_HINTS == 1 << 8 && GC_TYPE_MASK == 0xf, "class or header flags have changed");
_Static_assert(offsetof(zend_reference, sources) == 24, "references have another layout");
