--TEST--
Smarty 2 caches pages, with inserts and uncacheable plugins filled in
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2([
    'page' => '{$n} {include file=part} {live}{$n}{count kept=0}{/live} {count kept=$n}',
    'part' => '{insert name=tick n=$n}{insert name=tick n=0 assign=quiet}',
]);
function insert_tick($params, &$smarty)
{
    static $ticks = 0;
    return "tick$params[n]/" . ++$ticks;
}
function live($params, $content)
{
    return $content;
}
function counted($params)
{
    static $count = 0;
    return "count$params[kept]/" . ++$count;
}
$smarty->register_block('live', 'live', false);
$smarty->register_function('count', 'counted', false, ['kept']);
$smarty->caching = 1;
show(fn () => $smarty->is_cached('page', 'a|b'));
foreach ([1, 2, 3] as $n) {
    $smarty->assign('n', $n);
    show(fn () => $smarty->fetch('page', 'a|b') . ' ' . $smarty->get_template_vars('quiet'));
}
show(fn () => [$smarty->is_cached('page', 'a|b'), array_keys($smarty->_cache_info['template'])]);
$smarty->fetch('page', 'edited');
put('templates/part', 'new', 5);
show(fn () => $smarty->is_cached('page', 'edited'));
show(fn () => array_map('basename', glob(scratch('cache/*'))));
show(fn () => [$smarty->clear_cache(null, 'a'), $smarty->clear_cache('page', 'edited', null, 99), $smarty->clear_all_cache()]);
show(fn () => glob(scratch('cache/*')));
$smarty->caching = 0;
show(fn () => $smarty->fetch('page'));
?>
--EXPECT--
false
1 tick1/1 1count0/1 count1/2 tick0/2
1 tick1/3 2count0/3 count1/4 tick0/4
1 tick1/5 3count0/5 count1/6 tick0/6
[true,["page","part"]]
false
["a^b^%%14^140^140AB620%%page","edited^%%14^140^140AB620%%page"]
[1,null,true]
[]
3 new 3count0/9 count3/10
