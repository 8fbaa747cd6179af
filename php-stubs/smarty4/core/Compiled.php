<?php

/** A template's compiled form. */
class Smarty_Template_Compiled extends Smarty_Template_Resource_Base
{
    /** @var string|null */
    public $nocache_hash = null;

    /** @var mixed The engine's handle on the bytecode. */
    private $program = null;

    /**
     * @param Smarty_Internal_Template $_template
     * @return Smarty_Template_Compiled
     */
    public static function load($_template)
    {
        return \SmartyNative\get_compiled(clone $_template, true);
    }

    public function compileTemplateSource(Smarty_Internal_Template $_template)
    {
        \SmartyNative\compile_template_source($_template);
    }
}
