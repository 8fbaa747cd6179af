<?php

namespace SmartyNative\Common;

/** What `Smarty_CacheResource_Custom` and `Smarty\Cacheresource\Custom` have in common. */
trait CustomCacheMembers
{
    /** @return void */
    public function populate(Cached $cached, Template $_template)
    {
        \SmartyNative\custom_cache_populate($this, $cached, $_template);
    }

    /** @return void */
    public function populateTimestamp(Cached $cached)
    {
        \SmartyNative\custom_cache_populate_timestamp($this, $cached);
    }

    /**
     * @param bool $update
     * @return bool
     */
    public function process(Template $_smarty_tpl, ?Cached $cached = null, $update = false)
    {
        return \SmartyNative\custom_cache_process($this, $_smarty_tpl);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clearAll(Smarty $smarty, $exp_time = null)
    {
        return $this->delete(null, null, null, $exp_time);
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
        return \SmartyNative\custom_cache_clear($this, $smarty, $resource_name, $cache_id, $compile_id, $exp_time);
    }

    /** @return bool */
    public function hasLock(Smarty $smarty, Cached $cached)
    {
        return \SmartyNative\custom_cache_has_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function acquireLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\custom_cache_acquire_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function releaseLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\custom_cache_release_lock($this, $smarty, $cached);
    }

    /**
     * @param string $id
     * @param string|null $name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param string $content
     * @param int|null $mtime
     * @return void
     */
    abstract protected function fetch($id, $name, $cache_id, $compile_id, &$content, &$mtime);

    /**
     * @param string $id
     * @param string|null $name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @return int|false|null False if there is no page; null leaves the question to fetch().
     */
    protected function fetchTimestamp($id, $name, $cache_id, $compile_id)
    {
        return false;
    }

    /**
     * @param string $id
     * @param string|null $name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @param string $content
     * @return bool
     */
    abstract protected function save($id, $name, $cache_id, $compile_id, $exp_time, $content);

    /**
     * @param string|null $name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int The number of pages removed.
     */
    abstract protected function delete($name, $cache_id, $compile_id, $exp_time);
}
