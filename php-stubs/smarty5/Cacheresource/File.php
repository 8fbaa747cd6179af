<?php

namespace Smarty\Cacheresource;

use Smarty\Smarty;
use Smarty\Template;

/** Keeps pages as files in the cache folder. */
class File extends Base
{
    use \SmartyNative\Common\FileCacheMembers;

    // From the trait: populate() to process()

    /**
     * @param string $content
     * @return bool
     */
    public function storeCachedContent(Template $_template, $content)
    {
        return \SmartyNative\file_cache_write($this, $_template, $content);
    }

    /** @return string|false */
    public function retrieveCachedContent(Template $_template)
    {
        return \SmartyNative\file_cache_read($this, $_template);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clearAll(Smarty $smarty, $exp_time = null)
    {
        return $this->clear($smarty, null, null, null, $exp_time);
    }

    // From the trait: clear() to releaseLock()
}
