<?php

/** Keeps pages as files in the cache folder. */
class Smarty_Internal_CacheResource_File extends Smarty_CacheResource
{
    use \SmartyNative\Common\FileCacheMembers;

    // From the trait: populate() to process()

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

    // From the trait: clear() to releaseLock()
}
