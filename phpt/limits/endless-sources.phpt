--TEST--
A process that renders endless distinct sources stays the same size
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
if (!getenv('BOUNDED')) {
    exit(run_again($dialect, 'BOUNDED=1', '-d smarty_native.store_size=64K'));
}
$smarty = any_smarty($dialect, ['page.tpl' => '{eval var=$source}']);
$evaluate = function (int $first) use ($smarty): int {
    for ($number = $first; $number < $first + 500; $number++) {
        $smarty->assign('source', "{if \$source}$number{/if}");
        $smarty->fetch('page.tpl') === "$number" || print("Wrong page $number\n");
    }
    return smarty_native_status()['store']['programs'];
};
$evaluate(0);
$before = memory_get_usage();
show(fn () => [$evaluate(500), memory_get_usage() - $before < 10_000]);

// These have files, and so are stored for as long as there is room.
for ($number = 0; $number < 200; $number++) {
    put("templates/$number.tpl", "$number", -60);
    $smarty->fetch("$number.tpl") === "$number" || print("Wrong page $number\n");
}
['programs' => $programs, 'bytes' => $bytes, 'capacity' => $capacity] = smarty_native_status()['store'];
show(fn () => [$programs < 200, $bytes <= $capacity, $capacity]);
?>
--EXPECT--
[1,true]
[true,true,65536]
