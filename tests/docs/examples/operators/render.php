<?php

$smarty = new Smarty();
$smarty->assign(['customer' => null, 'page' => [], 'name' => '', 'count' => 1]);
$smarty->display('eval:' . getenv('TEMPLATE'));
