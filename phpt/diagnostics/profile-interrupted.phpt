--TEST--
The profiler follows exceptions and Fibers, and may start or stop within a render
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$smarty = smarty(each_dialect(), [
    'first.tpl' => '{run}{1|mark}',
    'second.tpl' => "{include 'first.tpl'}{include 'last.tpl'}",
    'last.tpl' => '{1|mark}',
]);
$action = fn () => null;
$smarty->registerPlugin('modifier', 'mark', fn ($value) => $value);
$smarty->registerPlugin('function', 'run', function () use (&$action) {
    $action();
});
$smarty->fetch('first.tpl');
$smarty->fetch('second.tpl');

echo "An exception\n";
$action = fn () => throw new DomainException('failed');
show_tree(profile(function () use ($smarty) {
    show(fn () => $smarty->fetch('second.tpl'));
    $smarty->fetch('last.tpl');
}));

echo "Fibers that end in the order that they began in\n";
$action = fn () => Fiber::suspend();
show_tree(profile(function () use ($smarty) {
    $fibers = [new Fiber(fn () => $smarty->fetch('first.tpl')), new Fiber(fn () => $smarty->fetch('second.tpl'))];
    array_map(fn (Fiber $fiber) => $fiber->start(), $fibers);
    array_map(fn (Fiber $fiber) => $fiber->resume(), $fibers);
}));

echo "Started by a plugin\n";
$action = smarty_native_profile_start(...);
$smarty->fetch('second.tpl');
show_tree(smarty_native_profile_stop());

echo "Stopped by a plugin\n";
$action = function () use (&$profile) {
    $profile = smarty_native_profile_stop();
};
smarty_native_profile_start();
$smarty->fetch('second.tpl');
show_tree($profile);

show(smarty_native_profile_stop(...));
smarty_native_profile_start();
show(smarty_native_profile_start(...));
--EXPECT--
An exception
Thrown: failed
1 template second.tpl
  1 template first.tpl
    1 tag run
1 template last.tpl
  1 modifier mark
Fibers that end in the order that they began in
1 template first.tpl
  1 tag run
  1 modifier mark
1 template second.tpl
  1 template first.tpl
    1 tag run
    1 modifier mark
  1 template last.tpl
    1 modifier mark
Started by a plugin
1 modifier mark
1 template last.tpl
  1 modifier mark
Stopped by a plugin
1 template second.tpl
  1 template first.tpl
    1 tag run
Thrown: The profiler is not running: call smarty_native_profile_start()
Thrown: The profiler is running already
