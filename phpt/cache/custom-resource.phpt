--TEST--
A custom cache resource gets pages that fit a text column
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => 'é {$visit} {$visit nocache}']);
class_alias($dialect === 5 ? 'Smarty\Cacheresource\Custom' : 'Smarty_CacheResource_Custom', 'Custom');
$table = new class extends Custom {
    public array $rows = [];

    protected function fetch($id, $name, $cache_id, $compile_id, &$content, &$mtime)
    {
        [$content, $mtime] = $this->rows[$id] ?? [null, null];
    }

    protected function fetchTimestamp($id, $name, $cache_id, $compile_id)
    {
        return null;
    }

    protected function save($id, $name, $cache_id, $compile_id, $exp_time, $content)
    {
        show(fn () => ['save', $name, $cache_id, $exp_time, preg_match('/^[^\0]+$/u', $content)]);
        return (bool) $this->rows[$id] = [$content, time()];
    }

    protected function delete($name, $cache_id, $compile_id, $exp_time)
    {
        show(fn () => ['delete', $name, $cache_id]);
        return count(array_splice($this->rows, 0));
    }
};
$visit = fn () => use_cache_resource(visit($dialect), $table);
show(fn () => $visit()->fetch('page.tpl', 'a|b'));
show(fn () => $visit()->fetch('page.tpl', 'a|b'));
show(fn () => $visit()->clearCache('page.tpl', 'a'));
show(fn () => $visit()->fetch('page.tpl', 'a|b'));
?>
--EXPECT--
["save","page.tpl","a|b",3600,1]
é 1 1
é 1 2
["delete","page.tpl","a"]
1
["save","page.tpl","a|b",3600,1]
é 4 4
