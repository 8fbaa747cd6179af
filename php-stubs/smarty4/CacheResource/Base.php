<?php

/** Where cached pages are kept. */
abstract class Smarty_CacheResource
{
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

    /**
     * Fills in the page's key (filepath), and whether and since when it exists.
     *
     * @return void
     */
    abstract public function populate(Smarty_Template_Cached $cached, Smarty_Internal_Template $_template);

    /** @return void */
    abstract public function populateTimestamp(Smarty_Template_Cached $cached);

    /**
     * Loads the page; false if there is none.
     *
     * @param bool $update
     * @return bool
     */
    abstract public function process(
        Smarty_Internal_Template $_template,
        ?Smarty_Template_Cached $cached = null,
        $update = false
    );

    /**
     * @param string $content
     * @return bool
     */
    abstract public function writeCachedContent(Smarty_Internal_Template $_template, $content);

    /** @return string|false */
    abstract public function readCachedContent(Smarty_Internal_Template $_template);

    /**
     * @param int|null $exp_time
     * @return int
     */
    abstract public function clearAll(Smarty $smarty, $exp_time = null);

    /**
     * @param string|null $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int The number of pages removed.
     */
    abstract public function clear(Smarty $smarty, $resource_name, $cache_id, $compile_id, $exp_time);

    /** @return string|null */
    public function getCachedContent(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\get_stored_content($_template);
    }

    /** @return bool|null Null if there was no lock, true once it is released, false after locking_timeout. */
    public function locked(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        return \SmartyNative\wait_for_cache_lock($this, $smarty, $cached);
    }

    /** @return bool */
    public function hasLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        return false;
    }

    /** @return bool|void */
    public function acquireLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        return true;
    }

    /** @return bool|void */
    public function releaseLock(Smarty $smarty, Smarty_Template_Cached $cached)
    {
        return true;
    }
}
