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
     */
    public function compile(
        $args,
        \Smarty\Compiler\Template $compiler,
        $parameter = [],
        $tag = null,
        $function = null
    ): string;

    public function isCacheable(): bool;
}
