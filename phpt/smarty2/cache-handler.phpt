--TEST--
Smarty 2 stores pages through cache_handler_func
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['t' => '{$n}']);
$smarty->cache_handler_func = function ($action, &$smarty, &$content, $name, $cacheId, $compileId, $expires) {
    static $pages = [];
    echo "($action $name $cacheId $compileId", $expires === -1 ? ' for ever)' : ')';
    match ($action) {
        'read' => $content = $pages[$cacheId] ?? null,
        'write' => $pages[$cacheId] = $content,
        'clear' => $pages = [],
    };
    return 'answer';
};
[$smarty->caching, $smarty->cache_lifetime, $smarty->compile_id] = [2, -1, 'en'];
foreach ([1, 2, 3] as $n) {
    $smarty->assign('n', $n);
    show(fn () => $smarty->fetch('t', 'id'));
}
show(fn () => $smarty->clear_cache('t', 'id') . $smarty->clear_all_cache());
?>
--EXPECT--
(read t id en)(write t id en for ever)1
(read t id en)1
1
(clear t id en)(clear   )answeranswer
