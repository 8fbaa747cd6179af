--TEST--
Smarty 2 lists what it ran, and shows a console
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['a' => '{config_load file=c}{include file=b}', 'b' => '{insert name=x}', 'own' => '{assign_debug_info}{$_debug_tpls|@count}']);
function insert_x()
{
    return 'x';
}
put('configs/c', 'k = v', -60);
[$smarty->debugging_ctrl, $_SERVER['QUERY_STRING']] = ['URL', 'SMARTY_DEBUG'];
$smarty->assign('shown', 'a value');
ob_start();
$smarty->display('a');
$page = ob_get_clean();
show(fn () => [str_contains($page, 'Smarty Debug Console'), str_contains($page, 'a value')]);
foreach ($smarty->_smarty_debug_info as $step) {
    echo "$step[type] $step[filename] $step[depth] ", gettype($step['exec_time']), "\n";
}
$smarty->debug_tpl = 'own';
$smarty->display('b');
?>
--EXPECT--
[true,true]
template a 0 double
config c [] global 0 double
template b 1 double
insert insert_x 1 double
x6
