<?php

namespace Smarty\Template;

use Smarty\Cacheresource\Base;
use Smarty\Template;

/** A template's entry in the output cache. */
class Cached extends GeneratedPhpFile
{
    use \SmartyNative\Common\CachedMembers;

    /** @var bool|null Null until the page has been checked. */
    private $valid = null;

    /** @var Base|null */
    public $handler = null;

    // From the trait: $cache_id to $is_locked

    /** @var Source|null */
    public $source = null;

    /** @var string|null */
    public $content = null;

    // From the trait: $page to $lockToken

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

    // From the trait: render() to isCached()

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

    // From the trait: noteHeader()
}
