--TEST--
The memory limit stops endless output
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
ini_set('display_errors', '0');
ini_set('memory_limit', '16M');
register_shutdown_function(fn () => fwrite(STDOUT, substr(error_get_last()['message'], 0, 19) . "\n"));
$smarty->fetch('string:{while true}0123456789{/while}');
--EXPECT--
Allowed memory size
Exit status 255
