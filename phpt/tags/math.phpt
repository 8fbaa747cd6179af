--TEST--
{math} computes as PHP does, and refuses what is not arithmetic
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{math equation="x + y * 2 - 7 % 4" x=1 y="2.5"}',
    '{math equation="2 + 1 ^ 6"} {math equation="010 + 0x10 * -1"} {math equation="(int)(x / 2)" x=7}',
    '{math equation="max(1, round(pi(), 2), sqrt(x))" x=4}',
    '{math equation="1 / 3" format="%.2f"} {math equation="2 * 3" format="%03d" assign=product}[{$product}]',
    '{math equation="1 / x" x=0}',
    '{math equation="x" x="one"}',
    '{math equation="x" x=""}',
    '{math equation="time()"}',
    '{math equation="1; 2"}',
    '{math equation="-x" x=1}',
    '{math equation="(1"}',
);
?>
--EXPECT--
3
5 -8 3
3.14
0.33 [006]
Thrown: Division by zero
Raised: math: parameter 'x' is not numeric
Raised: math: parameter 'x' is empty
Raised: math: function call 'time' not allowed, or missing parameter 'time'
Raised: math: illegal characters
Raised: math: illegal characters
Raised: math: illegal characters
