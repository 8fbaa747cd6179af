<?php

namespace Smarty\Filter;

use Smarty\Template;

/** A callable as a filter. */
class FilterPluginWrapper implements FilterInterface
{
    /** @var callable */
    private $callback;

    /** @param callable $callback */
    public function __construct($callback)
    {
        $this->callback = $callback;
    }

    /**
     * @param string $code
     * @return string
     */
    public function filter($code, Template $template)
    {
        return ($this->callback)($code, $template);
    }
}
