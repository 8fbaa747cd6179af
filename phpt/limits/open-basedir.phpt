--TEST--
open_basedir binds templates, config files, fetched files and the folders that are written
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
put('private/secret.tpl', 'secret = "Secret"', -60);
$smarty = any_smarty($dialect, [
    'include.tpl' => '{include file=$path}',
    'link.tpl' => '{include file="linked.tpl"}',
    'config.tpl' => '{config_load file=$path}{#secret#}',
    'fetch.tpl' => '{fetch file=$path}',
    'plain.tpl' => 'plain',
]);
symlink($path = scratch('private/secret.tpl'), scratch('templates/linked.tpl'));
$smarty->assign('path', $path);
// The program is in the store by the time that its file is forbidden.
echo $smarty->fetch($path), "\n";

$smarty = any_smarty($dialect);
$smarty->assign('path', $path);
$dialect === 4 && $smarty->_clearTemplateCache();
ini_set('open_basedir', scratch('templates') . ':' . scratch('compiled'));
set_error_handler(fn () => true);
foreach (['include', 'link', 'config', 'fetch'] as $name) {
    try {
        $page = $smarty->fetch("$name.tpl");
    } catch (Exception) {
        $page = '';
    }
    echo $name, str_contains($page, 'Secret') ? ": read\n" : ": not read\n";
}
$dialect === 2 ? $smarty->compile_dir = scratch('private') : $smarty->setCompileDir(scratch('private'));
echo $smarty->fetch('plain.tpl'), "\n", shell_exec('ls ' . escapeshellarg(scratch('private')));
?>
--EXPECT--
secret = "Secret"
include: not read
link: not read
config: not read
fetch: not read
plain
secret.tpl
