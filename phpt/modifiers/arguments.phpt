--TEST--
Missing and mistyped arguments throw as on upstream
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
foreach (["{'a'|replace:'a'}", "{'a'|number_format}", '{1|number_format:null}'] as $source) {
    try {
        $smarty->fetch("string:$source");
    } catch (Throwable $error) {
        echo $error::class, ': ', preg_replace('/ in .* on line \d+/', '', $error->getMessage()), "\n";
    }
}
?>
--EXPECT--
Smarty 5:
Smarty\Exception: Invalid number of arguments to modifier replace
TypeError: Smarty\Extension\DefaultExtension::smarty_modifier_number_format(): Argument #1 ($num) must be of type ?float, string given, called
TypeError: Smarty\Extension\DefaultExtension::smarty_modifier_number_format(): Argument #2 ($decimals) must be of type int, null given, called
Smarty 4:
ArgumentCountError: Too few arguments to function smarty_modifier_replace(), 2 passed and exactly 3 expected
TypeError: smarty_modifier_number_format(): Argument #1 ($num) must be of type ?float, string given, called
TypeError: smarty_modifier_number_format(): Argument #2 ($decimals) must be of type int, null given, called
