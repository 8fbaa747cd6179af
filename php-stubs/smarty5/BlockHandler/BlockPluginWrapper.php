<?php

namespace Smarty\BlockHandler;

use Smarty\Template;

/** A callable as a block tag. */
class BlockPluginWrapper extends Base
{
    /** @var callable */
    private $callback;

    /** @param callable $callback */
    public function __construct($callback, bool $cacheable = true)
    {
        [$this->callback, $this->cacheable] = [$callback, $cacheable];
    }

    /**
     * @param array $params
     * @param string|null $content
     * @param bool $repeat
     * @return mixed
     */
    public function handle($params, $content, Template $template, &$repeat)
    {
        return ($this->callback)($params, $content, $template, $repeat);
    }
}
