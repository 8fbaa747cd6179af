--TEST--
A render from a session handler, at the very end of the request, has the request's state
--EXTENSIONS--
session
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, ['page.tpl' => '{counter}{cycle values="a,b"}']);
$yes = fn () => true;
$write = function () use ($smarty, $dialect): bool {
    // The scratch folder has gone by now.
    put('templates/page.tpl', '{counter}{cycle values="a,b"}', -60);
    fwrite(STDOUT, $smarty->fetch('page.tpl') . "\n");
    exec('rm -rf ' . escapeshellarg(scratch()));
    return true;
};
// Separate callbacks are deprecated from PHP 8.4 on.
@session_set_save_handler($yes, $yes, fn () => '', $write, $yes, fn () => 0);
session_start();
$_SESSION['changed'] = true;
echo $smarty->fetch('page.tpl');
?>
--EXPECT--
1a2b
