--TEST--
A process follows an edit of the copy, and logs once
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('lib');
put('public/index.php', '<?php require_once "../lib/Smarty.class.php";
    echo (new Smarty())->fetch("eval:{1 + 1}"), " ", smarty_native_status()["dialect"] ?? "upstream";', -60);
$settings = ['opcache.revalidate_freq=0', 'error_reporting=1', 'smarty_native.log_fallback=1', 'error_log=' . scratch('log')];
$command = php_command(PHP_BINARY, $settings) . ' -S 127.0.0.1:0 -t ' . escapeshellarg(scratch('public'));
$server = proc_open("exec $command", [2 => ['pipe', 'w']], $pipes);
while (($line = fgets($pipes[2])) && !preg_match('~http://127\.0\.0\.1:\d+~', $line, $address)) {
}
$original = file_get_contents(scratch($file = 'lib/sysplugins/smarty_security.php'));
foreach (['', '// a comment', 'function own() {}', 'function own() {}', ''] as $addition) {
    put($file, $original . $addition, -60);
    echo file_get_contents("$address[0]/"), "\n";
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
