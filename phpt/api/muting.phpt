--TEST--
Muting hides warnings about undefined values, and passes others to the application's handler
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
set_error_handler(fn ($level, $message) => print "$message\n");
$smarty->assign('list', [])->muteUndefinedOrNullWarnings();
show(fn () => $smarty->fetch('eval:{$absent}{$list.key}{$list.key->name}{$list}'));
?>
--EXPECT--
Array to string conversion
Array
