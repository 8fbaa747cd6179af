--TEST--
Upstream and the extension can take turns on the same folders
--SKIPIF--
<?php
is_file('/usr/share/php/smarty4/Smarty.class.php') || print "skip needs Debian's smarty4";
?>
--FILE--
<?php
require __DIR__ . '/cache.inc';

put('templates/page.tpl', '{$visit} {$visit nocache}', -60);
put('visit.php', <<<'PHP'
    <?php
    require '/usr/share/php/smarty4/Smarty.class.php';
    chdir(__DIR__);
    $smarty = new Smarty();
    $smarty->setCaching(1);
    $smarty->assign('visit', $argv[1])->display('page.tpl');
    PHP);
// Upstream has deprecations of its own on newer PHP.
$php = escapeshellarg(PHP_BINARY) . ' ' . getenv('TEST_PHP_EXTRA_ARGS');
foreach ([1, 1, 0, 0, 1, 1] as $visit => $enabled) {
    $output = shell_exec("$php -d error_reporting=24575 -d smarty_native.enabled=$enabled " . escapeshellarg(scratch('visit.php')) . " $visit");
    echo $enabled ? 'extension' : 'upstream', ": $output, files: ", count(cache_files()), "\n";
}
?>
--EXPECT--
extension: 0 0, files: 1
extension: 0 1, files: 1
upstream: 2 2, files: 1
upstream: 2 3, files: 1
extension: 4 4, files: 1
extension: 4 5, files: 1
