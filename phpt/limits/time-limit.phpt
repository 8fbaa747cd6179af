--TEST--
The time limit stops an endless loop
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['endless.tpl' => "\n{while true}{/while}"]);
ini_set('display_errors', '0');
register_shutdown_function(function () {
    ['message' => $message, 'file' => $file, 'line' => $line] = error_get_last();
    echo basename($file), ":$line $message\n";
});
set_time_limit(1);
$smarty->display('endless.tpl');
--EXPECT--
endless.tpl:2 Maximum execution time of 1 second exceeded
Exit status 255
