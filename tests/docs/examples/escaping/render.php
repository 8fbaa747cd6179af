<?php

ini_set('error_log', '/dev/null');
$smarty = new Smarty\Smarty();
$smarty->setEscapeHtml(ini_get('smarty_native.escaping') === 'context');
$smarty->assign(['x' => getenv('VALUE') ?: 'a"b <c>', 'url' => 'javascript:go()', 'event' => 'onclick', 'empty' => '']);
$smarty->display('eval:' . getenv('TEMPLATE'));
