--TEST--
A plugin's file has Smarty 4's $smarty in scope
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect([4]));
put('plugins/function.hello.php', '<?php $smarty->registerFilter("output", fn ($text) => strtoupper($text));
    function smarty_function_hello() { return "hello"; }');
put('plugins/modifier.late.php', '<?php $smarty->registerFilter("post", "postpone");
    function postpone($code) { return str_replace("now", "later", $code); }
    function smarty_modifier_late($text) { return $text; }');
$smarty->addPluginsDir(scratch('plugins'))->loadPlugin('smarty_function_hello');
echo $smarty->fetch('string:{hello} {"a"|late} now'), "\n";
?>
--EXPECT--
HELLO A LATER
