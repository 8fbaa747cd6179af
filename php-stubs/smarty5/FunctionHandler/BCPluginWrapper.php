<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** A callable as a function tag. */
class BCPluginWrapper extends Base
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
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return ($this->callback)($params, $template);
    }
}
