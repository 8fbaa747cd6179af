<?php

/** The base of resources whose templates are compiled anew for each use. */
abstract class Smarty_Resource_Recompiled extends Smarty_Resource
{
    /** @var bool */
    public $recompiled = true;

    /** @var bool */
    public $hasCompiledHandler = true;

    public function populateCompiledFilepath(Smarty_Template_Compiled $compiled, Smarty_Internal_Template $_template)
    {
        $compiled->filepath = $compiled->timestamp = $compiled->exists = false;
    }

    /** @return bool */
    public function checkTimestamps()
    {
        return false;
    }

    /** @return never */
    public function process(Smarty_Internal_Template $_smarty_tpl)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
