--TEST--
Variables are appended to, listed and cleared along the chain of parents
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
$smarty->assign(['shared' => 'far', 'list' => 'first', 'only' => 1]);
$data = $smarty->createData($smarty);
$data->assign('shared', 'near')->append('list', 'second')->append('map', ['a' => 1], true)->append(['list' => null]);

show(fn () => array_diff_key($data->getTemplateVars(), ['SCRIPT_NAME' => 1]));
show(fn () => [$smarty->getTemplateVars('list'), $data->getTemplateVars('absent')]);
show(fn () => $data->clearAssign(['shared', 'map'])->getTemplateVars('shared'));
show(fn () => $data->clearAllAssign()->tpl_vars);
?>
--EXPECT--
Smarty 5:
{"shared":"near","list":["first","second",null],"only":1,"map":{"a":1}}
["first",null]
far
[]
Smarty 4:
{"shared":"near","list":["first","second"],"map":{"a":1},"only":1}
["first",null]
far
[]
