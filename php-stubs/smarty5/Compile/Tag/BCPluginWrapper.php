<?php

namespace Smarty\Compile\Tag;

use Smarty\Compile\Base;
use Smarty\Compiler\Template;

/** A callable as a tag compiler. */
class BCPluginWrapper extends Base
{
    /** @var array */
    public $optional_attributes = ['_any'];

    /** @var callable */
    private $callback;

    /** @param callable $callback */
    public function __construct($callback, bool $cacheable = true)
    {
        [$this->callback, $this->cacheable] = [$callback, $cacheable];
    }

    /**
     * @param array $args
     * @param array $parameter
     * @param string|null $tag
     * @param string|null $function
     */
    public function compile($args, Template $compiler, $parameter = [], $tag = null, $function = null): string
    {
        return ($this->callback)($this->getAttributes($compiler, $args), $compiler->getSmarty());
    }
}
