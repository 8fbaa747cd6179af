--TEST--
The debug console shows variables as text
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => 'page']);
$smarty->assign('comment', '</script><b>');
$smarty->setDebugging(true);
foreach ([fn () => $smarty->display('page.tpl'), fn () => $smarty->display('string:{debug}')] as $display) {
    ob_start();
    $display();
    $page = ob_get_clean();
    show(fn () => [str_contains($page, '$comment'), str_contains($page, '</script><b>')]);
    $smarty->setDebugging(false);
}
--EXPECT--
[true,false]
[true,false]
