--TEST--
Plugins come from folders, and built-ins win unless their folder comes later
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect();
$smarty = smarty($dialect);
put('plugins/function.hello.php', '<?php function smarty_function_hello($params) { return "Hello $params[to]"; }');
put('plugins/modifier.spacify.php', '<?php function smarty_modifier_spacify() { return "own"; }');
put('plugins/outputfilter.dot.php', '<?php function smarty_outputfilter_dot($text) { return "$text."; }');

@$smarty->addPluginsDir(scratch('plugins'));
@$smarty->loadFilter('output', 'dot');
show(fn () => $smarty->fetch('eval:{hello to=you} {"ab"|truncate:1:""}'));
if ($dialect === 4) {
    $smarty = smarty(4)->setPluginsDir([scratch('plugins'), SMARTY_PLUGINS_DIR])->setAutoloadFilters(['dot'], 'output');
    show(fn () => $smarty->fetch('eval:{"ab"|spacify}'));
    show(fn () => [$smarty->loadPlugin('smarty_function_hello'), $smarty->loadPlugin('smarty_function_absent')]);
    show(fn () => $smarty->loadPlugin('hello'));
}
?>
--EXPECT--
Smarty 5:
Hello you a.
Smarty 4:
Hello you a.
own.
[true,false]
Thrown: plugin hello is not a valid name format
