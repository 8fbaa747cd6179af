--TEST--
Smarty 4 finds resources and cache handlers by their class names
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
class Smarty_Resource_Db extends Smarty_Resource_Custom
{
    protected function fetch($name, &$source, &$mtime)
    {
        [$source, $mtime] = [['page' => '{$n}{include "part"}', 'part' => ' part'][$name], 1000];
    }
}
class Smarty_CacheResource_Table extends Smarty_CacheResource_Custom
{
    public static $rows = [];

    protected function fetch($id, $name, $cache_id, $compile_id, &$content, &$mtime)
    {
        [$content, $mtime] = self::$rows[$id] ?? [null, null];
    }

    protected function save($id, $name, $cache_id, $compile_id, $exp_time, $content)
    {
        return (bool) self::$rows[$id] = [$content, time()];
    }

    protected function delete($name, $cache_id, $compile_id, $exp_time)
    {
        self::$rows = [];
    }
}
[$smarty->default_resource_type, $smarty->caching_type, $smarty->caching] = ['db', 'table', 2];
foreach ([1, 2] as $n) {
    show(fn () => [$smarty->isCached('db:page'), $smarty->assign('n', $n)->fetch('db:page')]);
}
$smarty->clearCache('db:page');
show(fn () => $smarty->fetch('db:page'));
?>
--EXPECT--
[false,"1 part"]
[true,"1 part"]
2 part
