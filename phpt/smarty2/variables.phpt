--TEST--
Smarty 2 assigns and appends to _tpl_vars, by value and by reference
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['t' => '{$a} {assign var=r value=changed}{assign var=new value=1}']);
show(fn () => array_keys($smarty->_tpl_vars));
$smarty->clear_all_assign();
$smarty->assign(['a' => 1, '' => 2, 3 => 4]);
$smarty->assign('', 5);
$bound = 'first';
$smarty->assign_by_ref('r', $bound);
$smarty->assign(['r' => 'through']);
show(fn () => [$bound, $smarty->fetch('t'), $smarty->get_template_vars()]);
echo $bound, "\n";
$smarty->clear_assign(['r', 'new', 3]);
$smarty->append('a', 2);
$smarty->append('a', null);
$smarty->append('a', ['x' => 1, 0 => 'zero'], true);
$smarty->append(['b' => null, 'c' => [1]]);
$row = ['k' => 1];
$smarty->append_by_ref('d', $row);
$smarty->append_by_ref('e', $row, true);
$row['k'] = 2;
$list = &$smarty->get_template_vars('c');
$list[] = 'added';
show(fn () => [$smarty->get_template_vars('missing'), $smarty->get_template_vars()]);
?>
--EXPECT--
["SCRIPT_NAME"]
["through","1 ",{"a":1,"3":4,"r":"changed","new":1}]
changed
[null,{"a":{"0":"zero","1":2,"x":1},"b":[null],"c":[[1],"added"],"d":[{"k":2}],"e":{"k":2}}]
