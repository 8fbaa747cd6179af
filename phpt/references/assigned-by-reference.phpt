--TEST--
Every render, include and function writes through a variable that was assigned by reference
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4, [
    'mail.tpl' => '{$subject = "For $name"}Dear {$name}. ',
    'add.tpl' => '{$total = $total + $amount}',
    'show.tpl' => '{$bound} ',
]);
$smarty->assignByRef('subject', $subject);
foreach (['Ann', 'Bob', 'Cy'] as $name) {
    echo $smarty->assign('name', $name)->fetch('mail.tpl'), "$subject\n";
}

$total = 0;
$smarty->assignByRef('total', $total);
$smarty->fetch('string:{foreach [1, 2, 3] as $amount}{include "add.tpl"}{/foreach}');
$smarty->fetch('string:{function add}{$total = $total + $amount}{/function}{add amount=10}{add amount=20}');
echo "$total\n";

// A loop gives its item back the value that the hidden variable has at the end.
$smarty->registerPlugin('modifier', 'raise', function () use (&$total) {
    $total++;
});
echo $smarty->fetch('string:{foreach [1, 2] as $total}{$total|raise}{/foreach}{$total}'), "\n";

$smarty->assign('bound', 'first');
$element = &$smarty->tpl_vars['bound'];
$smarty->fetch('string:{foreach [1, 2, 3] as $n}{include "show.tpl" bound=$n}{/foreach}');
echo $element->value, "\n";
?>
--EXPECT--
Dear Ann. For Ann
Dear Bob. For Bob
Dear Cy. For Cy
36
38
3
