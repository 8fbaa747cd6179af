--TEST--
Under guard, the second half of a Shift_JIS character is not taken for a backslash
--INI--
smarty_native.escaping=guard
default_charset=Shift_JIS
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = any_smarty($dialect = each_dialect([5, 4, 2]), ['page.tpl' => "<script>'{\$x}'"]);
$dialect === 2 || $smarty::$_CHARSET = 'Shift_JIS';
foreach (["\x83\x5c", "\x83\x5c'", "\xb1\x5c"] as $value) {
    $smarty->assign('x', $value);
    echo bin2hex(substr($smarty->fetch('page.tpl'), 9, -1)), "\n";
}
?>
--EXPECT--
835c
835c5c27
b15c5c
