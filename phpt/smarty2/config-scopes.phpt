--TEST--
Smarty 2 loads config files into scopes, and offers Config_File
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'top' => '{include file=middle} top:{$smarty.config|@json_encode}',
    'middle' => '{include file=inner} middle:{$smarty.config|@json_encode}',
    'inner' => '{config_load file=l scope=local}{config_load file=p scope=parent}{config_load file=g section=s}',
]);
foreach (['l', 'p'] as $name) {
    put("configs/$name", "$name = 1", -60);
}
put('configs/g', "g = yes\nn = 007\n[s]\nn = 1.50\n[.hidden]\nh = 1", -60);
show(fn () => $smarty->fetch('top'));
$smarty->clear_config();
show(fn () => $smarty->fetch('top'));
$smarty->clear_config();
$smarty->config_load('g');
$smarty->config_load('gone');
$smarty->clear_config('g');
show(fn () => [$smarty->get_config_vars('n'), $smarty->get_config_vars('none'), $smarty->_config]);
$reader = new Config_File(scratch('configs'));
show(fn () => [$reader->get('g'), $reader->get('g', 's', 'n'), $reader->get('g', 's', 'x'), $reader->get_section_names('g')]);
?>
--EXPECT--
middle:{"p":"1","g":true,"n":"1.50"} top:{"g":true,"n":"1.50"}
 middle:{"p":"1","g":true,"n":"1.50"} top:{"g":true,"n":"1.50"}
[Smarty error: unable to read resource: &quot;gone&quot;]["007",null,[{"vars":{"n":"007"},"files":{"g":true}}]]
[{"g":true,"n":"007"},"1.50",[],["s","hidden"]]
