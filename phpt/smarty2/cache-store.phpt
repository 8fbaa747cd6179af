--TEST--
A process reads each version of a cached page once, and notices when the file is replaced or removed
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty_2(['page.tpl' => '{$word}{insert name=echo text=$word}']);
$smarty->caching = 1;
function insert_echo(array $attributes): string
{
    return "+$attributes[text]";
}
$serve = function (string $word) use ($smarty): void {
    // Within a request, a page that has been found fresh stays so until something is cleared.
    $smarty->clear_cache('other.tpl');
    $smarty->assign('word', $word);
    $before = smarty_native_status()['store'];
    echo $smarty->fetch('page.tpl'), ', read ', smarty_native_status()['store']['misses'] - $before['misses'], "\n";
};
array_map($serve, ['old', 'a', 'b']);
[$file] = glob("$smarty->cache_dir/*");
$old = file_get_contents($file);
unlink($file);
array_map($serve, ['fresh', 'c', 'd']);
file_put_contents($file, $old);
$serve('e');
?>
--EXPECT--
old+old, read 1
old+old, read 1
old+old, read 0
fresh+fresh, read 0
fresh+fresh, read 1
fresh+fresh, read 0
old+old, read 1
