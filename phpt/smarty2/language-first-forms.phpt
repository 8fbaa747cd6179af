--TEST--
The first Smarty's forms work in Smarty 2, where upstream would fail
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

$smarty = smarty_2(['page.tpl' => file_get_contents(__DIR__ . '/first-forms.tpl'), 'parts/head.tpl' => '<{$title}>']);
$smarty->assign(['rows' => [['a', '<'], ['b', '>']], 'i' => 8, 'two' => 2]);
$smarty->display('page.tpl');
?>
--EXPECT--
<x>
a&lt;4/b&gt;4/
even shown.
