--TEST--
Smarty 3.1's |default silences only the first part of a text that |cat has joined
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
require_once dirname(getenv('SMARTY_4_ENTRY') ?: '/usr/share/php/smarty3/Smarty.class.php') . '/Smarty.class.php';
$smarty = (new Smarty())->setCompileDir(scratch('compiled'))->assign('list', []);
set_error_handler(fn ($level, $message) => error_reporting() & $level & E_WARNING ? print("[$message]") : true);
$smarty->display('eval:{$list.first|cat:$list.second|default:"none"}');
?>
--EXPECT--
[Undefined array key "second"]none
