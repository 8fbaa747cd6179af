--TEST--
Renders that are interleaved in Fibers each give their own output
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
any_smarty($dialect, [
    'page.tpl' => '<{$who}{pause}{include file="part.tpl"}{pause}{$who}>',
    'part.tpl' => '{capture assign=text}({$who}{pause}{$who}){/capture}{$text|upper}',
]);
$start = function (string $who, string $method, bool $caching = false) use ($dialect): Fiber {
    $smarty = any_smarty($dialect, [], ['pause' => fn () => Fiber::suspend()]);
    $smarty->assign('who', $who);
    $smarty->caching = $caching;
    ($fiber = new Fiber(fn () => $smarty->$method('page.tpl', $who)))->start();
    return $fiber;
};
$finish = function (Fiber ...$fibers): void {
    for ($round = 0; $round < 3; $round++) {
        foreach ($fibers as $fiber) {
            // The stack of output buffers is of another height each time.
            $round === 1 && ob_start();
            $fiber->resume();
            $round === 1 && ob_end_flush();
        }
        $fibers = array_reverse($fibers);
    }
};

$fibers = [$start('a', 'fetch'), $start('b', 'fetch'), $start('c', 'fetch', true), $start('d', 'fetch', true)];
echo 'Meanwhile at level ', ob_get_level(), "\n";
$finish(...$fibers);
show(fn () => array_map(fn ($fiber) => $fiber->getReturn(), $fibers));
show(fn () => [$start('c', 'fetch', true)->getReturn(), $start('d', 'fetch', true)->getReturn()]);

// Suspended renders do not count as nested.
ini_set('smarty_native.max_render_depth', '2');
$finish(...$fibers = array_map(fn ($who) => $start($who, 'fetch'), range('e', 'h')));
echo end($fibers)->getReturn(), "\n";

// What an abandoned render has produced is dropped.
$start('i', 'fetch')->resume();
gc_collect_cycles();
echo 'Afterwards at level ', ob_get_level(), "\n";
?>
--EXPECT--
Meanwhile at level 0
["<a(AA)a>","<b(BB)b>","<c(CC)c>","<d(DD)d>"]
["<c(CC)c>","<d(DD)d>"]
<h(HH)h>
Afterwards at level 0
