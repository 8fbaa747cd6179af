--TEST--
error_reporting holds while a template renders, and error_unassigned asks for warnings
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('row', []);
show_each($smarty, '{$absent}{$row.key}');
$smarty->error_unassigned = true;
show_each($smarty, '{$other}{$row.key}');
$level = error_reporting();
$smarty->error_reporting = E_ALL & ~E_WARNING;
show_each($smarty, '{$third}{$row.key}');
var_dump(error_reporting() === $level);
?>
--EXPECT--
Smarty 5:
{$absent}{$row.key}  =>  [Undefined array key "key"].
{$other}{$row.key}  =>  [Undefined variable $other][Undefined array key "key"].
{$third}{$row.key}  =>  .
bool(true)
Smarty 4:
{$absent}{$row.key}  =>  [Undefined array key "absent"][Attempt to read property "value" on null][Undefined array key "key"].
{$other}{$row.key}  =>  [Undefined array key "other"][Attempt to read property "value" on null][Undefined array key "key"].
{$third}{$row.key}  =>  .
bool(true)
