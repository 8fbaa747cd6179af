<?php

namespace Smarty\Cacheresource;

use Smarty\Smarty;
use Smarty\Template;

/** Keeps pages in a table of the application's. They are plain ASCII. */
abstract class Custom extends Base
{
    use \SmartyNative\Common\CustomCacheMembers;

    // From the trait: populate() to process()

    /**
     * @param string $content
     * @return bool
     */
    public function storeCachedContent(Template $_template, $content)
    {
        return \SmartyNative\custom_cache_write($this, $_template, $content);
    }

    /** @return string|false */
    public function retrieveCachedContent(Template $_template)
    {
        return \SmartyNative\custom_cache_read($this, $_template);
    }

    // From the trait: clearAll() to delete()
}
