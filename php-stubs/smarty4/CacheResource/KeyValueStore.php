<?php

/** Keeps pages in a store that can only read, write and delete by key. */
abstract class Smarty_CacheResource_KeyValueStore extends Smarty_CacheResource
{
    use \SmartyNative\Common\KeyValueCacheMembers;

    // From the trait: $contents to process()

    /**
     * @param string $content
     * @return bool
     */
    public function writeCachedContent(Smarty_Internal_Template $_template, $content)
    {
        return \SmartyNative\key_value_write($this, $_template, $content);
    }

    /** @return string|false */
    public function readCachedContent(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\key_value_read($this, $_template);
    }

    // From the trait: clearAll() to listInvalidationKeys()
}
