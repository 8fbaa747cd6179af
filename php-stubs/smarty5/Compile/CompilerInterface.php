<?php

namespace Smarty\Compile;

/** A tag that emits PHP. */
interface CompilerInterface
{
    /**
     * @param array $args
     * @param array $parameter
     * @param string|null $tag
     * @param string|null $function
     * @return string Undeclared, since Smarty 5.0 lets a subclass leave it out.
     */
    public function compile(
        $args,
        \Smarty\Compiler\Template $compiler,
        $parameter = [],
        $tag = null,
        $function = null
    );

    public function isCacheable(): bool;
}
