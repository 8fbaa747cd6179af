<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** A cacheable function tag that prints nothing, to inherit from. */
class Base implements FunctionHandlerInterface
{
    /** @var bool */
    protected $cacheable = true;

    public function isCacheable(): bool
    {
        return $this->cacheable;
    }

    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template)
    {
        return null;
    }
}
