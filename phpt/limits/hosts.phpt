--TEST--
Compiling, caching, locking, the sandbox and clearing need none of PHP's functions for files
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

if (!$dialect = (int) getenv('SMARTY_DIALECT')) {
    $functions = 'scandir,opendir,glob,is_link,realpath,unlink,rmdir,rename,chmod,fopen,file_put_contents,ini_get,'
        . 'random_int,random_bytes,get_include_path,error_log';
    put('templates/page.tpl', 'page {1 + 1}', -60);
    put('templates/old.tpl', 'page 2', -60);
    foreach ([5, 4, 2] as $dialect) {
        echo run_again($dialect, 'SMARTY_SCRATCH=' . escapeshellarg(scratch()), "-d disable_functions=$functions");
    }
    exit;
}
$smarty = any_smarty($dialect);
$smarty->caching = 1;
$smarty->use_sub_dirs = true;
if ($dialect === 2) {
    $smarty->security = true;
    echo $smarty->fetch('old.tpl'), ' ', (int) $smarty->clear_all_cache(), (int) $smarty->clear_compiled_tpl();
} else {
    $smarty->cache_locking = true;
    echo $smarty->enableSecurity()->fetch('page.tpl'), ' ', $smarty->clearAllCache(), $smarty->clearCompiledTemplate();
}
echo ' ', iterator_count(new FilesystemIterator(scratch('cache'))), "\n";
?>
--EXPECT--
page 2 11 0
page 2 11 0
page 2 11 0
