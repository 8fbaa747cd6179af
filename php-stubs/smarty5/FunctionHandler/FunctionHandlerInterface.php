<?php

namespace Smarty\FunctionHandler;

use Smarty\Template;

/** A function tag that an extension offers. */
interface FunctionHandlerInterface
{
    /**
     * @param array $params
     * @return mixed
     */
    public function handle($params, Template $template);

    public function isCacheable(): bool;
}
