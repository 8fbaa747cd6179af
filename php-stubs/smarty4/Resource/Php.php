<?php

/** Templates that are PHP files. */
class Smarty_Internal_Resource_Php extends Smarty_Internal_Resource_File
{
    /** @var bool */
    public $uncompiled = true;

    /** @var bool */
    public $hasCompiledHandler = true;

    /** @var string|false Upstream tries to restore the setting, which PHP allows no script to change. */
    protected $short_open_tag;

    public function __construct()
    {
        $this->short_open_tag = ini_get('short_open_tag');
    }

    /** @return string */
    public function getContent(Smarty_Template_Source $source)
    {
        return $source->exists ? '' : parent::getContent($source);
    }

    public function populateCompiledFilepath(Smarty_Template_Compiled $compiled, Smarty_Internal_Template $_template)
    {
        \SmartyNative\mirror_source($compiled, $_template->source);
    }

    public function renderUncompiled(Smarty_Template_Source $source, Smarty_Internal_Template $_template)
    {
        if (!$source->smarty->allow_php_templates) {
            throw new SmartyException('PHP templates are disabled');
        }
        SmartyNative\Includer::template($_template->getTemplateVars(), $_template);
    }
}
