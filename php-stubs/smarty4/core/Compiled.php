<?php

/** A template's compiled form. */
class Smarty_Template_Compiled extends Smarty_Template_Resource_Base
{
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

    public function populateCompiledFilepath(Smarty_Internal_Template $_template)
    {
        $found = self::load($_template);
        [$this->filepath, $this->timestamp, $this->exists] = [$found->filepath, $found->timestamp, $found->exists];
    }

    /** @return never */
    public function render(Smarty_Internal_Template $_template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function process(Smarty_Internal_Template $_smarty_tpl)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $code
     * @return never
     */
    public function write(Smarty_Internal_Template $_template, $code)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function read(Smarty_Internal_Template $_template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
