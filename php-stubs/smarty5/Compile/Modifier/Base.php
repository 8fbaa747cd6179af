<?php

namespace Smarty\Compile\Modifier;

/** A base for modifiers that emit PHP. */
abstract class Base implements ModifierCompilerInterface
{
    /**
     * @param string[] $params
     * @return string
     */
    abstract public function compile($params, \Smarty\Compiler\Template $compiler);

    /**
     * @param string[] $params
     * @param int $index
     * @param mixed $default
     * @return mixed
     */
    protected function literal_compiler_param($params, $index, $default = null)
    {
        return \SmartyNative\literal_parameter($params, $index, $default);
    }
}
