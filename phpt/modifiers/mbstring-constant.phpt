--TEST--
Smarty 4 takes $_MBSTRING and $_CHARSET from SMARTY_MBSTRING
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

define('SMARTY_MBSTRING', false);
$smarty = smarty(4);
echo json_encode([Smarty::$_MBSTRING, Smarty::$_CHARSET]), ' ', $smarty->fetch('string:{"über"|upper}'), "\n";
?>
--EXPECT--
[false,"ISO-8859-1"] üBER
