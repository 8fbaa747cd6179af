<?php

namespace Smarty\Compile\Modifier;

use Smarty\Compiler\Template;

/** A callable as a modifier compiler. */
class BCPluginWrapper extends Base
{
    /** @var callable */
    private $callback;

    /** @param callable $callback */
    public function __construct($callback)
    {
        $this->callback = $callback;
    }

    /**
     * @param array $params
     * @return string
     */
    public function compile($params, Template $compiler)
    {
        return ($this->callback)($params, $compiler);
    }
}
