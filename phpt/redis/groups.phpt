--TEST--
Pages in Redis are cleared by template, group, compile id and age
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect([5, 4, 2]);
$address = start_redis()->address;
any_smarty($dialect, ['a.tpl' => '{$visit}', 'b.tpl' => '{$visit}']);
$pages = [['a.tpl'], ['a.tpl', 'shop'], ['a.tpl', 'shop|tea'], ['a.tpl', 'shopping'], ['b.tpl', 'shop'], ['a.tpl', '*', 'de']];
[$clear, $isCached] = $dialect === 2 ? ['clear_cache', 'is_cached'] : ['clearCache', 'isCached'];
visit_redis($dialect, $address, '*')->fetch('a.tpl');
$choices = [['a.tpl'], [null, 'shop'], ['a.tpl', 'shop'], [null, 'shop|tea'], [null, '*'], ['a.tpl', null, 'de'], [null, null, null, 60], [null]];
foreach ($choices as $choice) {
    array_map(fn ($page) => visit_redis($dialect, $address)->fetch(...$page), $pages);
    visit_redis($dialect, $address)->$clear(...$choice);
    $left = array_map(fn ($page) => (int) visit_redis($dialect, $address)->$isCached(...$page), $pages);
    echo json_encode($choice), ' leaves ', implode($left), "\n";
}
echo 'Under another prefix: ', visit_redis($dialect, $address, '*')->fetch('a.tpl'), "\n";
?>
--EXPECT--
["a.tpl"] leaves 000010
[null,"shop"] leaves 100101
["a.tpl","shop"] leaves 100111
[null,"shop|tea"] leaves 110111
[null,"*"] leaves 111110
["a.tpl",null,"de"] leaves 111110
[null,null,null,60] leaves 111111
[null] leaves 000000
Under another prefix: 1
