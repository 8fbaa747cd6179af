--TEST--
No cache id or compile id leads out of its folder
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
put('kept/page.php', '');
$ids = ['..', '../kept', '..|kept', '|..|..|kept', '/kept', scratch('kept'), '..\\kept', "a\0/../../kept", '%2e%2e|kept', '.|..'];
foreach ([false, true] as $usesFolders) {
    $smarty = any_smarty($dialect, ['page.tpl' => 'page']);
    [$smarty->caching, $smarty->use_sub_dirs] = [1, $usesFolders];
    $clear = $dialect === 2 ? 'clear_cache' : 'clearCache';
    foreach ($ids as $id) {
        $smarty->fetch('page.tpl', $id) . $smarty->fetch('page.tpl', null, $id) === 'pagepage' || print("Wrong: $id\n");
    }
    echo shell_exec('cd ' . escapeshellarg(scratch()) . ' && find . -type f ! -path "./cache/*" ! -path "./compiled/*" | sort');
    foreach ($ids as $id) {
        $smarty->$clear(null, $id);
        $smarty->$clear(null, null, $id);
        $dialect === 2 ? $smarty->clear_compiled_tpl(null, $id) : $smarty->clearCompiledTemplate(null, $id);
    }
}
show(fn () => is_file(scratch('kept/page.php')));
?>
--EXPECT--
./kept/page.php
./templates/page.tpl
./kept/page.php
./templates/page.tpl
true
