<?php

namespace SmartyNative\Common;

/** What `Smarty_CacheResource_KeyValueStore` and `Smarty\Cacheresource\KeyValueStore` have in common. */
trait KeyValueCacheMembers
{
    /** @var array */
    protected $contents = [];

    /** @var array */
    protected $timestamps = [];

    /** @return void */
    public function populate(Cached $cached, Template $_template)
    {
        \SmartyNative\key_value_populate($this, $cached);
    }

    /** @return void */
    public function populateTimestamp(Cached $cached)
    {
        \SmartyNative\key_value_populate_timestamp($this, $cached);
    }

    /**
     * @param bool $update
     * @return bool
     */
    public function process(Template $_smarty_tpl, ?Cached $cached = null, $update = false)
    {
        return \SmartyNative\key_value_process($this, $_smarty_tpl);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clearAll(Smarty $smarty, $exp_time = null)
    {
        return \SmartyNative\key_value_clear_all($this);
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
        return \SmartyNative\key_value_clear($this, $smarty, $resource_name, $cache_id, $compile_id);
    }

    /** @return bool */
    public function hasLock(Smarty $smarty, Cached $cached)
    {
        return \SmartyNative\key_value_has_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function acquireLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\key_value_acquire_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function releaseLock(Smarty $smarty, Cached $cached)
    {
        \SmartyNative\key_value_release_lock($this, $smarty, $cached);
    }

    /** @return array The values that exist, by key. */
    abstract protected function read(array $keys);

    /**
     * @param int|null $expire
     * @return bool
     */
    abstract protected function write(array $keys, $expire = null);

    /** @return bool */
    abstract protected function delete(array $keys);

    /** @return bool Whether the store could be emptied. */
    protected function purge()
    {
        return false;
    }

    /**
     * @param string|null $resource_name
     * @return string
     */
    protected function getTemplateUid(Smarty $smarty, $resource_name)
    {
        return \SmartyNative\key_value_template_uid($this, $smarty, $resource_name);
    }

    /**
     * @param string|null $string
     * @return string
     */
    protected function sanitize($string)
    {
        return \SmartyNative\key_value_sanitize($this, $string);
    }

    /**
     * @param string|null $cid
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param string $content
     * @param float|null $timestamp
     * @param string|null $resource_uid
     * @return bool
     */
    protected function fetch(
        $cid,
        $resource_name = null,
        $cache_id = null,
        $compile_id = null,
        &$content = null,
        &$timestamp = null,
        $resource_uid = null
    ) {
        [$content, $timestamp] = \SmartyNative\key_value_fetch(
            $this,
            $cid,
            $resource_name,
            $cache_id,
            $compile_id,
            $resource_uid
        );
        return (bool) $content;
    }

    /**
     * @param string $content
     * @return void
     */
    protected function addMetaTimestamp(&$content)
    {
        $content = \SmartyNative\key_value_add_time($this, $content);
    }

    /**
     * @param string $content
     * @return float
     */
    protected function getMetaTimestamp(&$content)
    {
        [$content, $time] = \SmartyNative\key_value_take_time($this, $content);
        return $time;
    }

    /**
     * @param string|null $cid
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param string|null $resource_uid
     * @return void
     */
    protected function invalidate(
        $cid = null,
        $resource_name = null,
        $cache_id = null,
        $compile_id = null,
        $resource_uid = null
    ) {
        \SmartyNative\key_value_invalidate($this, $cid, $resource_name, $cache_id, $compile_id, $resource_uid);
    }

    /**
     * @param string|null $cid
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param string|null $resource_uid
     * @return float
     */
    protected function getLatestInvalidationTimestamp(
        $cid,
        $resource_name = null,
        $cache_id = null,
        $compile_id = null,
        $resource_uid = null
    ) {
        return \SmartyNative\key_value_invalidated_at(
            $this,
            $cid,
            $resource_name,
            $cache_id,
            $compile_id,
            $resource_uid
        );
    }

    /**
     * @param string|null $cid
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param string|null $resource_uid
     * @return string[]
     */
    protected function listInvalidationKeys(
        $cid,
        $resource_name = null,
        $cache_id = null,
        $compile_id = null,
        $resource_uid = null
    ) {
        return \SmartyNative\key_value_invalidation_keys(
            $this,
            $cid,
            $resource_name,
            $cache_id,
            $compile_id,
            $resource_uid
        );
    }
}
