--TEST--
{cycle} takes turns, and starts again when its values change
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{cycle}',
    '{for $i=1 to 4}{cycle values="a,b,c"}{/for} {cycle advance=false}{cycle} {cycle reset=true}',
    '{cycle values=[1, 2]}{cycle print=false}{cycle assign=next}[{$next}]',
    '{cycle name=other values="x;y,z" delimiter=";"} {cycle name=other} {cycle name=other delimiter=","}',
    '{cycle name=keyed values=["key" => 1]}',
);
?>
--EXPECT--
Raised: cycle: missing 'values' parameter
abca bb a
1[1]
x y,z x;y
Raised: Undefined array key 0
