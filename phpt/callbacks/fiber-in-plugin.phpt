--TEST--
A plugin may run Fibers that render, and a fatal error may leave them suspended
--ENV--
USE_TRACKED_ALLOC=1
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => 'a{run}b{run}c', 'inner.tpl' => '<1{pause}2>']);
$smarty->registerPlugin('function', 'pause', fn () => Fiber::suspend());
$fiber = new Fiber(fn () => $smarty->display('inner.tpl'));
$smarty->registerPlugin('function', 'run', fn () => $fiber->isStarted() ? $fiber->resume() : $fiber->start());
echo $smarty->fetch('page.tpl'), "\n";

($suspended = new Fiber(fn () => $smarty->fetch('inner.tpl')))->start();
ini_set('display_errors', '0');
register_shutdown_function(fn () => print($smarty->fetch('string:{"after"}') . "\n"));
eval('class Twice {} class Twice {}');
?>
--EXPECT--
ab<12>c
after
Exit status 255
