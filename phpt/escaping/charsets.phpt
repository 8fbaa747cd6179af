--TEST--
Escaping by context follows the charset
--INI--
smarty_native.escaping=context
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->setEscapeHtml(true);
$page = fn (string $x) => fn () => bin2hex(substr($smarty->assign('x', $x)->fetch('eval:<script>"{$x}"'), 9, -1));
show($page("\xe9<"));
$smarty::$_CHARSET = 'ISO-8859-1';
show($page("\xe9<"));
$smarty::$_CHARSET = 'Shift_JIS';
show($page("\x83\x5c"));
?>
--EXPECT--

e95c7530303343
Thrown: smarty_native.escaping=context cannot escape Shift_JIS text for a JavaScript string
