--TEST--
Smarty 2 undoes what PHP code assigns while an include's attributes are worked out
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'modifier' => '{include file=part y=$x|change}{$x}',
    'warning' => '{include file=part y=$missing}{$x}',
    'part' => '{$x},',
]);
$change = fn () => $smarty->assign('x', 'changed');
function change(): void
{
    $GLOBALS['change']();
}
$smarty->register_modifier('change', 'change');
$smarty->assign('x', 'kept');
show(fn () => $smarty->fetch('modifier'));
set_error_handler(fn ($level) => ($level === E_WARNING ? $change() : null) ?? true);
show(fn () => $smarty->fetch('warning'));
?>
--EXPECT--
changed,kept
changed,kept
