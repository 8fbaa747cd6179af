<?php

/**
 * For applications that require Smarty from the include path, where no copy of it is installed. Asking for the class
 * makes the smarty_native extension bind the dialect that `smarty_native.standalone` selects.
 */

return (static function (): mixed {
    // This file must not hide a copy that PHP would have found without it: further on the path, or beside the caller.
    $caller = debug_backtrace(DEBUG_BACKTRACE_IGNORE_ARGS, 2)[1]['file'] ?? __FILE__;
    foreach ([...explode(PATH_SEPARATOR, get_include_path()), dirname($caller)] as $folder) {
        $copy = @realpath("$folder/Smarty.class.php");
        if ($copy !== false && !in_array($copy, get_included_files(), true)) {
            return require $copy;
        }
    }
    $needs = 'the smarty_native extension, with smarty_native.standalone=auto, 4 or 2';
    return class_exists('Smarty') ?: throw new Error("The class Smarty needs $needs");
})();
