--TEST--
A loop that ends with {{/foreach}} opens a buffer in each round, and closes one
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => 'a{foreach $list as $n}{$n}{{/foreach}}b']);
foreach ([[], [1], [1, 2, 3]] as $list) {
    $smarty->assign('list', $list)->display('page.tpl');
    echo ' ', ob_get_level(), "\n";
}
?>
--EXPECT--
ab 0
a1b 0
a123b 2
