--TEST--
The off switch gives upstream back, and the standalone setting limits binding by name
--FILE--
<?php
require __DIR__ . '/takeover.inc';
fake_copy('five', '5.8.0');
request('require "five/src/Smarty.php";', 'smarty_native.enabled=0');
request('var_export(class_exists("Smarty\Smarty"));', 'smarty_native.enabled=0');
foreach (['auto', '5', '4', 'off'] as $setting) {
    echo "$setting:\n";
    request('class_exists("Smarty\Smarty") or die("false"); echo "true";', "smarty_native.standalone=$setting");
    request('class_exists("Smarty") or die("false"); echo "true";', "smarty_native.standalone=$setting");
}
request('spl_autoload_register(function () { class Smarty { const OWN = "own loader first"; } }); echo Smarty::OWN;');
request('$smarty = new Smarty(); $smarty->register_modifier("loud", "strtoupper"); echo $smarty->fetch("eval:{\"a\"|loud}");');
?>
--EXPECT--
Ran five/src/Smarty.php
false
auto:
true
true
5:
true
false
4:
false
true
off:
false
false
own loader first
A
