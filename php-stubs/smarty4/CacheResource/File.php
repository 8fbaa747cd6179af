<?php

/** Keeps pages as files in the cache folder. */
class Smarty_Internal_CacheResource_File extends Smarty_CacheResource
{
    /** @return void */
    public function populate(Smarty_Template_Cached $cached, Smarty_Internal_Template $_template)
    {
        \SmartyNative\file_cache_populate($this, $cached, $_template);
    }

    /** @return void */
    public function populateTimestamp(Smarty_Template_Cached $cached)
    {
        \SmartyNative\file_cache_populate_timestamp($this, $cached);
    }

    /**
     * @param bool $update
     * @return bool
     */
    public function process(
        Smarty_Internal_Template $_smarty_tpl,
        ?Smarty_Template_Cached $cached = null,
        $update = false
    ) {
        return \SmartyNative\file_cache_process($this, $_smarty_tpl);
    }

    /**
     * @param string $content
     * @return bool
     */
    public function writeCachedContent(Smarty_Internal_Template $_template, $content)
    {
        return \SmartyNative\file_cache_write($this, $_template, $content);
    }

    /** @return string|false */
    public function readCachedContent(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\file_cache_read($this, $_template);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clearAll(Smarty $smarty, $exp_time = null)
    {
        return \SmartyNative\file_cache_clear($this, $smarty, null, null, null, $exp_time);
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
    public function hasLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        return \SmartyNative\file_cache_has_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function acquireLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        \SmartyNative\file_cache_acquire_lock($this, $smarty, $cached);
    }

    /** @return void */
    public function releaseLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        \SmartyNative\file_cache_release_lock($this, $smarty, $cached);
    }
}
