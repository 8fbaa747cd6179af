--TEST--
A process follows an edit of the copy, and logs once
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('lib');
put('public/index.php', '<?php require_once "../lib/Smarty.class.php";
    echo (new Smarty())->fetch("eval:{1 + 1}"), " ", smarty_native_status()["dialect"] ?? "upstream";', -60);
$settings = ['opcache.revalidate_freq=0', 'error_reporting=1', 'smarty_native.log_fallback=1', 'error_log=' . scratch('log')];
[$server, $address] = start_server(...$settings);
$original = file_get_contents(scratch($file = 'lib/sysplugins/smarty_security.php'));
foreach (['', '// a comment', 'function own() {}', 'function own() {}', ''] as $addition) {
    put($file, $original . $addition, -60);
    echo file_get_contents("$address/"), "\n";
}
proc_terminate($server);
echo count(file(scratch('log'))), " line\n";
?>
--EXPECT--
2 4
2 4
2 upstream
2 upstream
2 4
1 line
