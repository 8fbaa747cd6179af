--TEST--
Smarty 2's includes restore variables, and warn of a missing file
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'page' => '{include file=part x=2}{$x} {include file=part assign=text}<{$text}> {include file=gone}end',
    'part' => '{$x}{assign var=x value=9}',
    'eval' => '{eval var=$code} {eval var=$code assign=kept}{$kept}{eval var=""}{eval}',
]);
$smarty->assign(['x' => 1, 'code' => '({$x})']);
show(fn () => $smarty->fetch('page'));
show(fn () => $smarty->fetch('eval'));
show(fn () => $smarty->fetch('gone'));
show(fn () => [$smarty->template_exists('part'), $smarty->template_exists('gone'), count($smarty->_config)]);
show(fn () => $smarty->display('file:' . scratch('templates/part')));
$source = 'compiled {$x}';
$smarty->_compile_source('own', $source, $code);
$smarty->_eval("?>$code");
?>
--EXPECT--
21 <1> [Smarty error: unable to read resource: &quot;gone&quot;]end
(1) (1)[Smarty error: eval: missing &#039;var&#039; parameter]
[Smarty error: unable to read resource: &quot;gone&quot;]
[true,false,1]
1null
compiled 9
