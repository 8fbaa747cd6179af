--TEST--
A cache resource that runs pages as PHP in its own process() still gets hits
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

smarty($dialect, ['page.tpl' => '{$visit} {$visit nocache}']);
class_alias($dialect === 5 ? 'Smarty\Cacheresource\File' : 'Smarty_Internal_CacheResource_File', 'Files');
$resource = new class extends Files {
    public function process($_smarty_tpl, $cached = null, $update = false)
    {
        eval('?>' . file_get_contents(cache_files()[0]));
        return true;
    }
};
show(fn () => use_cache_resource(visit($dialect), $resource)->fetch('page.tpl'));
show(fn () => use_cache_resource(visit($dialect), $resource)->fetch('page.tpl'));
?>
--EXPECT--
1 1
1 2
