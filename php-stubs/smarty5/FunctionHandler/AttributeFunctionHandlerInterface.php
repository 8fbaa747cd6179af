<?php

namespace Smarty\FunctionHandler;

/** A function tag whose attributes are checked when a template is compiled. */
interface AttributeFunctionHandlerInterface extends FunctionHandlerInterface
{
    public function getSupportedAttributes(): array;
}
