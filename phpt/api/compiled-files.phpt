--TEST--
Templates are compiled ahead of time, and their compiled files cleared
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect();
$smarty = smarty($dialect, ['a.tpl' => 'a', 'sub/b.tpl' => 'b', 'notes.txt' => '{']);
foreach ([1, 2] as $round) {
    ob_start();
    $count = smarty($dialect)->compileAllTemplates();
    printf("%d compiled, %d up to date\n", $count, substr_count(ob_get_clean(), 'is up to date'));
}
foreach ([false, true] as $inFolders) {
    foreach ([[], ['a.tpl'], [null, 'en'], ['a.tpl', 'en'], ['absent.tpl'], [null, null, 100]] as $choice) {
        $smarty = smarty($dialect);
        $smarty->setUseSubDirs($inFolders);
        $smarty->clearCompiledTemplate();
        foreach ([['a.tpl', null], ['a.tpl', 'en'], ['sub/b.tpl', 'en'], ['sub/b.tpl', 'de']] as [$name, $id]) {
            $smarty->fetch($name, null, $id);
        }
        echo $smarty->clearCompiledTemplate(...$choice), ' ';
    }
}
?>
--EXPECT--
2 compiled, 0 up to date
0 compiled, 2 up to date
4 2 2 1 0 0 4 2 2 1 0 0 