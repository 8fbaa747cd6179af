--TEST--
Nocache parts keep the parameters of the function that they are in
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, [
    'library.tpl' => '{function row size=1}[{$item.name nocache} {$size nocache} {$visit nocache}]{/function}',
    'page.tpl' => '{include "library.tpl"}{call row item=["name" => $visit]}{call row item=["name" => $visit] size=2 nocache}',
]);
show(fn () => visit($dialect)->fetch('page.tpl'));
show(fn () => visit($dialect)->fetch('page.tpl'));
?>
--EXPECT--
[1 1 1][1 2 1]
[1 1 2][2 2 2]
