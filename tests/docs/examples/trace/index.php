<?php

$smarty = new Smarty();
$smarty->addPluginsDir(__DIR__ . '/plugins');
try {
    $smarty->fetch('page.tpl');
} catch (DomainException $exception) {
    echo $exception;
}
