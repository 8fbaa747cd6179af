<?php

/** Greets a visitor. The slow one's request lasts until Apache has been reloaded. */

if ($_GET['smarty'] === 'debian') {
    require '/usr/share/php/smarty4/Smarty.class.php';
}
$smarty = $_GET['smarty'] === '5' ? new Smarty\Smarty() : new Smarty();
$smarty->setTemplateDir(__DIR__)->setCompileDir(__DIR__);
if ($_GET['name'] === 'slow') {
    for (touch(__DIR__ . '/waiting'), $tries = 0; $tries < 1000 && !is_file(__DIR__ . '/reloaded'); $tries++) {
        usleep(10_000);
    }
}
$smarty->assign('name', $_GET['name']);
echo extension_loaded('smarty_native') && smarty_native_status()['dialect'] ? 'native: ' : 'upstream: ';
$smarty->display('hello.tpl');
