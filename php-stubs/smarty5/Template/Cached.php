<?php

namespace Smarty\Template;

use Smarty\Cacheresource\Base;
use Smarty\Template;

/** A template's entry in the output cache. */
class Cached extends GeneratedPhpFile
{
    /** @var bool|null Null until the page has been checked. */
    private $valid = null;

    /** @var Base|null */
    public $handler = null;

    /** @var string|null */
    public $cache_id = null;

    /** @var int */
    public $cache_lifetime = 0;

    /** @var string|null */
    public $lock_id = null;

    /** @var bool */
    public $is_locked = false;

    /** @var Source|null */
    public $source = null;

    /** @var string|null */
    public $content = null;

    /** @var resource|false|null The loaded page; false if what was found is none. */
    private $page = null;

    /** @var string|null What tells this entry's lock from another request's. */
    private $lockToken = null;

    /**
     * @param string|null $compile_id
     * @param string|null $cache_id
     */
    public function __construct(Source $source, Base $handler, $compile_id, $cache_id)
    {
        $this->source = $source;
        $this->handler = $handler;
        $this->compile_id = $compile_id;
        $this->cache_id = $cache_id;
    }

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

    /** @return string */
    public function getContent(Template $template)
    {
        return \SmartyNative\get_cached_content($template);
    }

    /** @return string|false */
    public function readCache(Template $_template)
    {
        return $_template->getSource()->handler->recompiled ? false : $this->handler->retrieveCachedContent($_template);
    }

    /**
     * @param string $content
     * @return bool
     */
    public function writeCache(Template $_template, $content)
    {
        return \SmartyNative\cached_write($this, $_template, $content);
    }

    /** A page that upstream has stored asks this when a cache resource runs it, and is then rebuilt. */
    public function isFresh(Template $_template, array $properties): bool
    {
        return $this->valid = false;
    }

    public function setValid(?bool $valid): void
    {
        $this->valid = $valid;
    }

    public function getSource(): ?Source
    {
        return $this->source;
    }

    public function setSource(?Source $source): void
    {
        $this->source = $source;
    }

    /** The command line has no headers, so upstream lets tests collect them this way. */
    private static function noteHeader(string $header): void
    {
        if (!empty($_SERVER['SMARTY_PHPUNIT_DISABLE_HEADERS'])) {
            $_SERVER['SMARTY_PHPUNIT_HEADERS'][] = $header;
        }
    }
}
