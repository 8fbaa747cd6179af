--TEST--
An array that contains itself throws instead of overflowing the stack
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$loop = ['a'];
$loop[] = &$loop;
$smarty->assign('loop', $loop);
show(fn () => $smarty->fetch('string:{$loop|replace:"a":"b"}'));
show(fn () => $smarty->fetch('string:{$loop|debug_print_var:null}'));
// PHP would not free the cycle.
$loop = null;
?>
--EXPECT--
Thrown: A modifier's argument is nested more than 128 deep
Thrown: A modifier's argument is nested more than 128 deep
