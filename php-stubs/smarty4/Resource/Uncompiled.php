<?php

/** The base of resources that render their templates themselves, in `renderUncompiled($source, $template)`. */
abstract class Smarty_Resource_Uncompiled extends Smarty_Resource
{
    /** @var bool */
    public $uncompiled = true;

    /** @var bool */
    public $hasCompiledHandler = true;

    public function populateCompiledFilepath(Smarty_Template_Compiled $compiled, Smarty_Internal_Template $_template)
    {
        \SmartyNative\mirror_source($compiled, $_template->source);
    }
}
