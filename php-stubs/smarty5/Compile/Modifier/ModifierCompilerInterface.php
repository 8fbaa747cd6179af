<?php

namespace Smarty\Compile\Modifier;

/** A modifier that emits PHP. */
interface ModifierCompilerInterface
{
    /**
     * @param string[] $params
     * @return string
     */
    public function compile($params, \Smarty\Compiler\Template $compiler);
}
