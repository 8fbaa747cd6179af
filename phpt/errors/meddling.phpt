--TEST--
Plugins may change what the running template holds
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->registerPlugin('function', 'clear', function ($parameters, $template) use ($smarty) {
    $template->clearAllAssign();
    $smarty->clearAllAssign();
    $smarty->clearCompiledTemplate();
    $smarty->unregisterPlugin('function', 'clear');
    gc_collect_cycles();
});
$smarty->assign('rows', [str_repeat('a', 3), str_repeat('b', 3)]);
echo $smarty->fetch('string:{foreach $rows as $row}{$row}{if $row@first}{clear}{/if}{break}{/foreach}|{$rows|default:"gone"}');
--EXPECT--
aaa|gone
