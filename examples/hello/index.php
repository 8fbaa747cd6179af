<?php

// Nothing is required or autoloaded: the extension supplies the class.
$smarty = new Smarty\Smarty();
$smarty->setTemplateDir(__DIR__ . '/templates');
$smarty->setCompileDir(dirname(__DIR__, 2) . '/target/examples');
$smarty->setEscapeHtml(true);
$smarty->registerPlugin('modifier', 'euros', fn (int $cents) => sprintf('€%.2f', $cents / 100));

$smarty->assign('customer', 'ada lovelace');
$smarty->assign('lines', [
    ['name' => 'Punched cards', 'quantity' => 200, 'cents' => 4],
    ['name' => 'Nuts & bolts', 'quantity' => 12, 'cents' => 35],
]);
$smarty->display('order.tpl');
