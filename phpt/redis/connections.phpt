--TEST--
A connection to Redis ends with the Smarty object that opened it
--EXTENSIONS--
redis
--FILE--
<?php
require __DIR__ . '/redis.inc';

$dialect = each_dialect([5, 4, 2]);
$address = start_redis()->address;
any_smarty($dialect, ['a.tpl' => '{$visit}']);
$before = count(get_resources('stream'));
foreach (range(1, 20) as $visit) {
    visit_redis($dialect, $address)->fetch('a.tpl');
}
gc_collect_cycles();
// Smarty 4 keeps the latest object, in its static cache of templates.
var_dump(count(get_resources('stream')) - $before <= 1);
?>
--EXPECT--
bool(true)
