<?php

/** Stands for upstream's class where no copy is on disk. Plugins get a {@see SmartyNative\NativeCompiler}. */
class Smarty_Internal_SmartyTemplateCompiler extends Smarty_Internal_TemplateCompilerBase
{
    /**
     * @param string $lexer_class
     * @param string $parser_class
     */
    public function __construct($lexer_class, $parser_class, Smarty $smarty)
    {
        parent::__construct($smarty);
    }
}
