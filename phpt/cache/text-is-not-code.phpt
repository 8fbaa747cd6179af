--TEST--
Cached text is never run, whatever it looks like
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

$text = '<?php echo "run"; ?> /*%%SmartyNocache:0%%*/0/*/%%SmartyNocache:0%%*/ {$visit} ' . "\0\xff";
smarty($dialect, ['page.tpl' => '{$text}{$visit nocache}']);
foreach ([1, 2] as $number) {
    $smarty = visit($dialect);
    $smarty->assign('text', $text);
    show(fn () => $smarty->fetch('page.tpl') === $text . $number);
}
show(fn () => shell_exec(escapeshellarg(PHP_BINARY) . ' -n ' . escapeshellarg(cache_files()[0])));
?>
--EXPECT--
true
true
null
