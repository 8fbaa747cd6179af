--TEST--
Smarty 2's {math} has PHP's operators
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();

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
{math equation='-x ** 2 + - -y' x=3 y=2} {math equation='2 ** 3 ** 2'} {math equation='(int) x + .5' x=2.7}
  -7 512 2.5.
{math equation='x > y ? x : y' x=3 y=12} {math equation='x ? 1 / x : 0' x=0} {math equation='x ?: 5' x=0}
  12 0 5.
{math equation='x && 1 / x || !x' x=0} {math equation='1 << 3 | 6 & ~2 ^ 1'} {math equation='x === 1' x=1}
  1 13 1.
{math equation='1 / 3' format='%.2f'} {math equation='max(1, 2)' assign=most}[{$most}]
  0.33 [2].
{math equation='sinh(1)'}
  [512: math: function call 'sinh' not allowed, or missing parameter 'sinh'].
{math equation='(1'}{math equation='$x'}{math equation='`1`'}{math}
  [512: math: unbalanced parenthesis][512: math: dollar signs not allowed in equation][512: math: backtick character not allowed in equation][512: math: missing equation parameter].
{math equation='x' x='one'}
  [512: math: parameter 'x' is not numeric].
