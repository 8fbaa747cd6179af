--TEST--
A key-value store clears groups through invalidation keys
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{$visit}']);
class_alias($dialect === 5 ? 'Smarty\Cacheresource\KeyValueStore' : 'Smarty_CacheResource_KeyValueStore', 'Store');
$store = new class extends Store {
    public array $values = [];

    protected function read(array $keys)
    {
        return array_intersect_key($this->values, array_flip($keys));
    }

    protected function write(array $keys, $expire = null)
    {
        return (bool) $this->values = $keys + $this->values;
    }

    protected function delete(array $keys)
    {
        $this->values = array_diff_key($this->values, array_flip($keys));
        return true;
    }
};
$visit = fn () => use_cache_resource(visit($dialect), $store);
$fetchAll = fn () => array_map(fn ($id) => $visit()->fetch('page.tpl', $id, 'en'), ['a|b', 'a|c', 'd']);
show($fetchAll);
foreach ([[null, 'x'], [null, 'a|b'], [null, 'a'], ['page.tpl', 'a', 'en'], [null, null, 'en'], ['page.tpl']] as $choice) {
    $smarty = $visit();
    // Upstream 5 misses a template's pages unless the object has looked at its folders.
    $smarty->getTemplateDir();
    echo json_encode($choice), ' ', $smarty->clearCache(...$choice), ' ';
    show($fetchAll);
}
$visit()->clearAllCache();
show($fetchAll);
show(fn () => preg_replace('/\w{40}/', 'UID', array_keys($store->values)));
?>
--EXPECT--
Smarty 5:
["1","2","3"]
[null,"x"] -1 ["1","2","3"]
[null,"a|b"] -1 ["9","2","3"]
[null,"a"] -1 ["13","14","3"]
["page.tpl","a","en"] -1 ["17","18","3"]
[null,null,"en"] -1 ["21","22","23"]
["page.tpl"] -1 ["25","26","27"]
["29","30","31"]
["UID#file_page_tpl#d#en","UID#file_page_tpl#a|c#en","UID#file_page_tpl#a|b#en","IVK#ALL","IVK#TEMPLATE#UID#page_tpl","IVK#COMPILE#en","IVK#CID#UID#page_tpl#a#en","IVK#CACHE#a","IVK#CACHE#a|b","IVK#CACHE#x"]
Smarty 4:
["1","2","3"]
[null,"x"] -1 ["1","2","3"]
[null,"a|b"] -1 ["9","2","3"]
[null,"a"] -1 ["13","14","3"]
["page.tpl","a","en"] -1 ["17","18","3"]
[null,null,"en"] -1 ["21","22","23"]
["page.tpl"] -1 ["25","26","27"]
["29","30","31"]
["UID#page_tpl#d#en","UID#page_tpl#a|c#en","UID#page_tpl#a|b#en","IVK#ALL","IVK#TEMPLATE#UID#page_tpl","IVK#COMPILE#en","IVK#CID#UID#page_tpl#a#en","IVK#CACHE#a","IVK#CACHE#a|b","IVK#CACHE#x"]
