--TEST--
An upgrade is noticed at the next check, any edit after opcache_reset() at once, and an edit in place within 32 checks
--SKIPIF--
<?php extension_loaded('Zend OPcache') || die('skip OPcache is not loaded'); ?>
--FILE--
<?php
require __DIR__ . '/takeover.inc';
real_copy('lib');
put('public/index.php', '<?php require_once "../lib/Smarty.class.php"; echo smarty_native_status()["dialect"] ? "native" : "upstream";', -60);
put('public/reset.php', '<?php opcache_reset();', -60);
put('public/invalidate.php', '<?php opcache_invalidate($_GET["file"], true);', -60);
$original = file_get_contents($file = scratch('lib/sysplugins/smarty_security.php'));
$settings = ['opcache.enable=1', 'opcache.validate_timestamps=1', 'error_reporting=1'];

[$server, $address] = start_server('opcache.revalidate_freq=3600', ...$settings);
$visit = fn (string $page = '') => file_get_contents("$address/$page");
echo $visit(), "\n";
file_put_contents($file, "$original function own() {}");
echo 'Before a check is due: ', $visit(), "\n";
echo 'After another file is invalidated: ', $visit('invalidate.php?file=index.php'), $visit(), "\n";
echo 'After a reset: ', $visit('reset.php'), $visit(), "\n";
file_put_contents($file, $original);
echo 'After it is invalidated: ', $visit('invalidate.php?file=' . urlencode($file)), $visit(), "\n";
proc_terminate($server);

// OPcache reads whole seconds, so to the extension alone this makes a check due in each request.
[$server, $address] = start_server('opcache.revalidate_freq=0.000001', ...$settings);
$visit = fn () => file_get_contents("$address/");
$visit();
file_put_contents($file, "$original function own() {}");
for ($checks = 1; $visit() === 'native' && $checks < 100; $checks++) {
}
echo 'An edit in place: ', $checks > 1 && $checks <= 32 ? 'in its turn' : "after $checks checks", "\n";
file_put_contents("$file.new", $original);
rename("$file.new", $file);
echo 'A file is replaced: ', $visit(), "\n";
file_put_contents(scratch('lib/Smarty.class.php'), 'function own() {}', FILE_APPEND);
echo 'The main file is edited: ', $visit(), "\n";
proc_terminate($server);
?>
--EXPECT--
native
Before a check is due: native
After another file is invalidated: native
After a reset: upstream
After it is invalidated: native
An edit in place: in its turn
A file is replaced: native
The main file is edited: upstream
