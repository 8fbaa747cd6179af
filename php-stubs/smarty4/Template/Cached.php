<?php

/** A template's entry in the output cache. */
class Smarty_Template_Cached extends Smarty_Template_Resource_Base
{
    /** @var bool|null Null until the page has been checked. */
    public $valid = null;

    /** @var Smarty_CacheResource|null */
    public $handler = null;

    /** @var string|null */
    public $cache_id = null;

    /** @var int */
    public $cache_lifetime = 0;

    /** @var string|null */
    public $lock_id = null;

    /** @var bool */
    public $is_locked = false;

    /** @var Smarty_Template_Source|null */
    public $source = null;

    /** @var bool */
    public $isCache = true;

    /** @var resource|false|null The loaded page; false if what was found is none. */
    private $page = null;

    /** @var string|null What tells this entry's lock from another request's. */
    private $lockToken = null;

    public function __construct(Smarty_Internal_Template $_template)
    {
        $this->source = $_template->source;
        $this->handler = Smarty_CacheResource::load($_template->smarty);
        $this->compile_id = $_template->compile_id;
        $this->cache_id = $_template->cache_id;
    }

    /** @return Smarty_Template_Cached */
    public static function load(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\get_cached($_template, true);
    }

    /**
     * @param bool $no_output_filter
     * @return void
     */
    public function render(Smarty_Internal_Template $_template, $no_output_filter = true)
    {
        \SmartyNative\cached_render($this, $_template, $no_output_filter);
    }

    /** @return bool */
    public function isCached(Smarty_Internal_Template $_template)
    {
        return \SmartyNative\cached_is_cached($this, $_template);
    }

    /**
     * @param bool $update
     * @return void
     */
    public function process(Smarty_Internal_Template $_template, $update = false)
    {
        \SmartyNative\cached_process($this, $_template);
    }

    /** @return string|false */
    public function read(Smarty_Internal_Template $_template)
    {
        return $_template->source->handler->recompiled ? false : $this->handler->readCachedContent($_template);
    }

    /** The command line has no headers, so upstream lets tests collect them this way. */
    private static function noteHeader(string $header): void
    {
        if (!empty($_SERVER['SMARTY_PHPUNIT_DISABLE_HEADERS'])) {
            $_SERVER['SMARTY_PHPUNIT_HEADERS'][] = $header;
        }
    }
}
