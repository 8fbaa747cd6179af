--TEST--
Smarty 4's policy has a say on isset() and empty()
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect([4]))->enableSecurity();
$smarty->security_policy->php_functions = ['empty'];
show_each($smarty, "{if empty(\$a)}yes{/if}\n{if isset(\$a)}{/if}");
?>
--EXPECT--
{if empty($a)}yes{/if}  =>  yes.
{if isset($a)}{/if}  =>  Thrown: Syntax error in template "string:{if isset($a)}{/if}"  on line 1 "{if isset($a)}{/if}" PHP function 'isset' not allowed by security setting
