--TEST--
Smarty 2 takes templates as bytes, and refuses UTF-16 by name
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty_2(['latin.tpl' => "caf\xe9 {'\xe9'}", 'wide.tpl' => "\xff\xfe{\0001\0}\0"]);
set_error_handler(fn ($level, $message) => $level === E_DEPRECATED || print("$message\n"));
echo bin2hex($smarty->fetch('latin.tpl')), "\n";
$smarty->display('wide.tpl');
--EXPECT--
636166e920e9
Smarty error: [in wide.tpl line 1]: syntax error: the template is encoded as UTF-16; save it as UTF-8
