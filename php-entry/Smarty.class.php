<?php

/**
 * For applications that require Smarty from the include path, where no copy of it is installed.
 * Asking for the class makes the extension bind the dialect that `smarty_native.standalone` selects.
 */

if (!class_exists('Smarty')) {
    throw new Error('The class Smarty needs the smarty_native extension, with smarty_native.standalone=auto, 4 or 2');
}
