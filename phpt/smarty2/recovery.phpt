--TEST--
Smarty 2 rebuilds what is stale, damaged or made under weaker security, and ends runaway includes
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['t' => '{$n}', 'php' => '{php}echo "ran";{/php}', 'loop' => '{include file=loop}']);
$smarty->caching = 1;
$render = function (int $n, string $id) use ($smarty) {
    $smarty->assign('n', $n);
    show(fn () => $smarty->fetch('t', $id));
};
$render(1, 'a');
foreach ([...glob(scratch('cache/*')), ...glob(scratch('compiled/*'))] as $file) {
    file_put_contents($file, substr(file_get_contents($file), 0, -1));
}
$render(2, 'a');
$render(3, 'a');
$smarty->clear_all_cache();
$render(4, 'a');
$smarty->use_sub_dirs = true;
$render(5, '..');
show(fn () => array_map('basename', glob(scratch('*'))));

$smarty->caching = 0;
show(fn () => $smarty->fetch('php'));
$smarty->security = true;
show(fn () => $smarty->fetch('php'));
$smarty->security = false;
show(fn () => $smarty->fetch('loop'));
show(fn () => count($smarty->_config));
?>
--EXPECT--
1
2
2
4
5
["cache","compiled","configs","templates"]
ran
[Smarty error: [in php line 1]: syntax error: (secure mode) php tags not permitted]
Thrown: Includes and parent templates are nested more than 2000 deep in 'loop' (smarty_native.max_include_depth)
1
