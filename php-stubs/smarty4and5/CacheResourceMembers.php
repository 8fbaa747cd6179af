<?php

namespace SmartyNative\Common;

/** What `Smarty_CacheResource` and `Smarty\Cacheresource\Base` have in common. */
trait CacheResourceMembers
{
    /**
     * Fills in the page's key (filepath), and whether and since when it exists.
     *
     * @return void
     */
    abstract public function populate(Cached $cached, Template $_template);

    /** @return void */
    abstract public function populateTimestamp(Cached $cached);

    /**
     * Loads the page; false if there is none.
     *
     * @param bool $update
     * @return bool
     */
    abstract public function process(Template $_template, ?Cached $cached = null, $update = false);

    /**
     * @param int|null $exp_time
     * @return int
     */
    abstract public function clearAll(Smarty $smarty, $exp_time = null);

    /**
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int The number of pages removed.
     */
    abstract public function clear(Smarty $smarty, $resource_name, $cache_id, $compile_id, $exp_time);

    /** @return bool|null Null if there was no lock, true once it is released, false after locking_timeout. */
    public function locked(Smarty $smarty, Cached $cached)
    {
        return \SmartyNative\wait_for_cache_lock($this, $smarty, $cached);
    }

    /** @return bool */
    public function hasLock(Smarty $smarty, Cached $cached)
    {
        return false;
    }

    /** @return bool|void */
    public function acquireLock(Smarty $smarty, Cached $cached)
    {
        return true;
    }

    /** @return bool|void */
    public function releaseLock(Smarty $smarty, Cached $cached)
    {
        return true;
    }
}
