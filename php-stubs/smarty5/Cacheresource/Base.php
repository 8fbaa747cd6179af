<?php

namespace Smarty\Cacheresource;

use Smarty\Smarty;
use Smarty\Template;

/** Where cached pages are kept. */
abstract class Base
{
    use \SmartyNative\Common\CacheResourceMembers;

    // From the trait: populate() to process()

    /**
     * @param string $content
     * @return bool
     */
    abstract public function storeCachedContent(Template $_template, $content);

    /** @return string|false */
    abstract public function retrieveCachedContent(Template $_template);

    // From the trait: clearAll() to releaseLock()
}
