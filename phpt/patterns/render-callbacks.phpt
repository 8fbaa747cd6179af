--TEST--
Callbacks that a plugin adds run when templates start and end
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => '{watch}a{include "part.tpl"}b', 'part.tpl' => 'part']);
$log = [];
function watch($template)
{
    $template->startRenderCallbacks[] = fn ($each) => $GLOBALS['log'][] = "start $each->template_resource";
    $template->endRenderCallbacks[] = fn ($each) => $GLOBALS['log'][] = "end $each->template_resource";
}
$smarty->registerPlugin('function', 'watch', fn ($params, $template) => watch($template));
show(fn () => [$smarty->fetch('page.tpl'), $GLOBALS['log']]);
$log = [];
watch($template = $smarty->createTemplate('file:part.tpl'));
show(fn () => [$template->fetch(), $GLOBALS['log']]);
?>
--EXPECT--
Smarty 5:
["apartb",["end page.tpl"]]
["part",["start file:part.tpl","end file:part.tpl"]]
Smarty 4:
["apartb",["start file:part.tpl","end file:part.tpl","end page.tpl"]]
["part",["start file:part.tpl","end file:part.tpl"]]
