<?php

namespace SmartyNative\Common;

/** What `Smarty_Template_Cached` and `Smarty\Template\Cached` have in common. */
trait CachedMembers
{
    /** @var string|null */
    public $cache_id = null;

    /** @var int */
    public $cache_lifetime = 0;

    /** @var string|null */
    public $lock_id = null;

    /** @var bool */
    public $is_locked = false;

    /** @var resource|false|null The loaded page; false if what was found is none. */
    private $page = null;

    /** @var string|null What tells this entry's lock from another request's. */
    private $lockToken = null;

    /**
     * @param bool $no_output_filter
     * @return void
     */
    public function render(Template $_template, $no_output_filter = true)
    {
        \SmartyNative\cached_render($this, $_template, $no_output_filter);
    }

    /** @return bool */
    public function isCached(Template $_template)
    {
        return \SmartyNative\cached_is_cached($this, $_template);
    }

    /** The command line has no headers, so upstream lets tests collect them this way. */
    private static function noteHeader(string $header): void
    {
        if (!empty($_SERVER['SMARTY_PHPUNIT_DISABLE_HEADERS'])) {
            $_SERVER['SMARTY_PHPUNIT_HEADERS'][] = $header;
        }
    }
}
