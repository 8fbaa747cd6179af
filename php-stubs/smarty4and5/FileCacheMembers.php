<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_CacheResource_File` and `Smarty\Cacheresource\File` have in common. */
trait FileCacheMembers
{
    /** @return void */
    public function populate(Cached $cached, Template $_template)
    {
        \SmartyNative\file_cache_populate($this, $cached, $_template);
    }

    /** @return void */
    public function populateTimestamp(Cached $cached)
    {
        \SmartyNative\file_cache_populate_timestamp($this, $cached);
    }

    /**
     * @param bool $update
     * @return bool
     */
    public function process(Template $_smarty_tpl, ?Cached $cached = null, $update = false)
    {
        return \SmartyNative\file_cache_process($this, $_smarty_tpl);
    }

    /**
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public function clear(Smarty $smarty, $resource_name, $cache_id, $compile_id, $exp_time)
    {
        return \SmartyNative\file_cache_clear($this, $smarty, $resource_name, $cache_id, $compile_id, $exp_time);
    }

    /** @return bool */
    public function hasLock(Smarty $smarty, Cached $cached)
    {
        return \SmartyNative\file_cache_has_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function acquireLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\file_cache_acquire_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function releaseLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\file_cache_release_lock($this, $smarty, $cached);
    }
}
