<?php

namespace Smarty\Compile\Modifier;

/** The built-in `escape`, for applications that extend it. */
class EscapeModifierCompiler extends Base
{
    /**
     * @param string[] $params
     * @return string
     */
    public function compile($params, \Smarty\Compiler\Template $compiler)
    {
        return \SmartyNative\compile_escape($compiler, $params);
    }
}
