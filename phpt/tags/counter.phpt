--TEST--
{counter} remembers its settings, for each Smarty object in 5 and for the request in 4
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{counter} {counter} {counter skip=5} {counter} {counter direction=down} {counter}',
    '{counter name=quiet start=10 assign=n}{counter name=quiet}[{$n}] {counter name=quiet print=true}',
    '{counter name=half skip=0.5} {counter name=half}',
);
render(smarty($dialect), '{counter name=half}');
?>
--EXPECT--
Smarty 5:
1 2 3 8 13 8
[11] 12
1 1.5
1
Smarty 4:
1 2 3 8 13 8
[11] 12
1 1.5
2
