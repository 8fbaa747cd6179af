<?php

/** Keeps pages in a table of the application's. They are plain ASCII. */
abstract class Smarty_CacheResource_Custom extends Smarty_CacheResource
{
    use \SmartyNative\Common\CustomCacheMembers;

    // From the trait: populate() to process()

    /**
     * @param string $content
     * @return bool
     */
    public function writeCachedContent(Smarty_Internal_Template $_template, $content)
    {
        return \SmartyNative\custom_cache_write($this, $_template, $content);
    }

    /** @return string|false */
    public function readCachedContent(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\custom_cache_read($this, $_template);
    }

    // From the trait: clearAll() to delete()
}
