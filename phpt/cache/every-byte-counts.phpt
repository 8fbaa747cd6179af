--TEST--
A compiled or cached file with any one part changed, or cut off anywhere, is rebuilt
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$source = $dialect === 2 ? '{$a}{insert name="b"}' : '{$a}{"b" nocache}';
function insert_b()
{
    return 'b';
}
any_smarty($dialect, ['page.tpl' => $source]);
$render = function () use ($dialect) {
    $smarty = any_smarty($dialect);
    // Each forgets what the request has found out.
    $dialect === 2 ? $smarty->clear_cache('none') : $dialect === 4 && $smarty->_clearTemplateCache();
    $smarty->caching = 1;
    $smarty->assign('a', 'a');
    return $smarty->fetch('page.tpl');
};
$render();
foreach (['cache', 'compiled'] as $folder) {
    [$path] = glob(scratch("$folder/*"));
    [$whole, $kept] = [file_get_contents($path), 0];
    for ($at = 0; $at < strlen($whole); $at += 11) {
        foreach ([substr($whole, 0, $at), substr_replace($whole, $whole[$at] ^ "\1", $at, 1)] as $damaged) {
            array_map(unlink(...), glob(scratch('cache/*')));
            file_put_contents("$path.new", $damaged);
            touch("$path.new", time() + 2 * $at + strlen($damaged));
            rename("$path.new", $path);
            $kept += (int) ($render() !== 'ab' || file_get_contents($path) === $damaged);
        }
    }
    echo "$folder: $kept kept\n";
}
?>
--EXPECT--
cache: 0 kept
compiled: 0 kept
