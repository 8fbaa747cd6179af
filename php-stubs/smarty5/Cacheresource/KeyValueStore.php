<?php

namespace Smarty\Cacheresource;

use Smarty\Smarty;
use Smarty\Template;

/** Keeps pages in a store that can only read, write and delete by key. */
abstract class KeyValueStore extends Base
{
    use \SmartyNative\Common\KeyValueCacheMembers;

    // From the trait: $contents to process()

    /**
     * @param string $content
     * @return bool
     */
    public function storeCachedContent(Template $_template, $content)
    {
        return \SmartyNative\key_value_write($this, $_template, $content);
    }

    /** @return string|false */
    public function retrieveCachedContent(Template $_template)
    {
        return \SmartyNative\key_value_read($this, $_template);
    }

    // From the trait: clearAll() to listInvalidationKeys()
}
