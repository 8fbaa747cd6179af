--TEST--
With no upstream on disk, Smarty 4 accepts the older forms that would be errors
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

$smarty = smarty(4, ['page.tpl' => file_get_contents(__DIR__ . '/first-forms.tpl'), 'parts/head.tpl' => '<{$title}>']);
$smarty->assign(['rows' => [['a', '<'], ['b', '>']], 'i' => 8, 'two' => 2]);
$smarty->display('page.tpl');
?>
--EXPECT--
<x>
a&lt;4/b&gt;4/
even shown.
