--TEST--
A process remembers nothing of an evaluated text
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

ini_set('smarty_native.optimize', '1');
$smarty = smarty(each_dialect());
$misses = function (string $text) use ($smarty): int {
    $before = smarty_native_status()['work']['memo_misses'];
    $smarty->fetch("eval:$text");
    return smarty_native_status()['work']['memo_misses'] - $before;
};
$misses('first');
echo $misses('second'), ' ', $misses(str_repeat('long ', 100)), "\n";
?>
--EXPECT--
0 0
