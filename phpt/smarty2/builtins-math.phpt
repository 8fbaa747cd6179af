--TEST--
Smarty 2's {math} has PHP's operators
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);

render_lines($smarty, <<<'TEMPLATES'
{math equation='-x ** 2 + - -y' x=3 y=2} {math equation='2 ** 3 ** 2'} {math equation='(int) x + .5' x=2.7}
{math equation='x > y ? x : y' x=3 y=12} {math equation='x ? 1 / x : 0' x=0} {math equation='x ?: 5' x=0}
{math equation='x && 1 / x || !x' x=0} {math equation='1 << 3 | 6 & ~2 ^ 1'} {math equation='x === 1' x=1}
{math equation='1 / 3' format='%.2f'} {math equation='max(1, 2)' assign=most}[{$most}]
{math equation='sinh(1)'}
{math equation='(1'}{math equation='$x'}{math equation='`1`'}{math}
{math equation='x' x='one'}
TEMPLATES);
?>
--EXPECT--
