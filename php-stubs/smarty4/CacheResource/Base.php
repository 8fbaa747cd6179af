<?php

/** Where cached pages are kept. */
abstract class Smarty_CacheResource
{
    use \SmartyNative\Common\CacheResourceMembers;

    /** @var array<string, string> */
    protected static $sysplugins = ['file' => 'smarty_internal_cacheresource_file.php'];

    /**
     * @param string|null $type
     * @return Smarty_CacheResource
     */
    public static function load(Smarty $smarty, $type = null)
    {
        return \SmartyNative\load_cache_resource($smarty, $type);
    }

    // From the trait: populate() to process()

    /**
     * @param string $content
     * @return bool
     */
    abstract public function writeCachedContent(Smarty_Internal_Template $_template, $content);

    /** @return string|false */
    abstract public function readCachedContent(Smarty_Internal_Template $_template);

    // From the trait: clearAll() to clear()

    /** @return string|null */
    public function getCachedContent(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\get_stored_content($_template);
    }

    // From the trait: locked() to releaseLock()
}
