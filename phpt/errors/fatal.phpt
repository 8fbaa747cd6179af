--TEST--
A fatal error in a plugin ends the request cleanly
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['part.tpl' => '{foreach [1] as $n}{capture}{fail}{/capture}{/foreach}']);
ini_set('display_errors', '0');
$smarty->registerPlugin('function', 'fail', fn () => trigger_error('fatal', E_USER_ERROR));
$smarty->registerPlugin('function', 'nested', fn () => $smarty->fetch('part.tpl'));
register_shutdown_function(function () use ($smarty) {
    echo error_get_last()['message'], ', ', $smarty->fetch('eval:{"still"|upper} rendering'), "\n";
});
$smarty->display('string:{nested}');
--EXPECT--
fatal, STILL rendering
Exit status 255
