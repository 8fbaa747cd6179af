<?php

/** A template's entry in the output cache. */
class Smarty_Template_Cached extends Smarty_Template_Resource_Base
{
    use \SmartyNative\Common\CachedMembers;

    /** @var bool|null Null until the page has been checked. */
    public $valid = null;

    /** @var Smarty_CacheResource|null */
    public $handler = null;

    // From the trait: $cache_id to $is_locked

    /** @var Smarty_Template_Source|null */
    public $source = null;

    /** @var bool */
    public $isCache = true;

    // From the trait: $page to $lockToken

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

    // From the trait: render() to isCached()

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

    // From the trait: noteHeader()
}
