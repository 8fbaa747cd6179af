--TEST--
An included template skips the steps of a render, until something makes the render other than plain
--FILE--
<?php
require __DIR__ . '/work.inc';

$dialect = each_dialect();
$templates = ['page.tpl' => '{include "row.tpl"}{include "row.tpl"}', 'row.tpl' => 'r'];
$smarty = smarty($dialect, $templates);
show_work('plain', fn () => $smarty->fetch('page.tpl'), 'full_renders', 'full_includes');
$smarty->enableSecurity();
show_work('under a policy', fn () => $smarty->fetch('page.tpl'), 'full_renders', 'full_includes');

$misses = function () use ($dialect) {
    $before = smarty_native_status()['work']['memo_misses'];
    smarty($dialect)->createTemplate('row.tpl')->fetch();
    return smarty_native_status()['work']['memo_misses'] > $before ? 'misses' : 'knows all';
};
foreach (['1', '0'] as $optimize) {
    ini_set('smarty_native.optimize', $optimize);
    $misses();
    echo "With optimize=$optimize the memo {$misses()}.\n";
}
?>
--EXPECT--
plain: rr (full_renders 3 > 0, full_includes 2 > 0)
under a policy: rr (full_renders 3 > 3, full_includes 2 > 2)
With optimize=1 the memo knows all.
With optimize=0 the memo misses.
