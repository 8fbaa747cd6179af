/* Refuses to build where PHP's structures differ from their mirrors in raw.rs. */

#include "php.h"
#include "main/php_output.h"

#ifdef ZTS
#error "smarty_native does not support thread-safe (ZTS) builds of PHP"
#endif
/* calls.c and fibers.c repeat parts of PHP that no header describes, so each new version has to be checked. */
#if PHP_VERSION_ID < 80200 || PHP_VERSION_ID >= 80500
#error "smarty_native needs PHP 8.2 to 8.4"
#endif
#if SIZEOF_ZEND_LONG != 8 || defined(WORDS_BIGENDIAN) || ZEND_DEBUG
#error "smarty_native needs a 64-bit, little-endian, non-debug build of PHP"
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
AT(zend_class_entry, default_properties_count, 32);
AT(zend_class_entry, default_properties_table, 40);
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
