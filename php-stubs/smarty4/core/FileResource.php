<?php

/** Templates in files. */
class Smarty_Internal_Resource_File extends Smarty_Resource
{
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('file', $source, $_template, $this);
    }

    public function populateTimestamp(Smarty_Template_Source $source)
    {
        \SmartyNative\resource_populate_timestamp('file', $source, $this);
    }

    /** @return string */
    public function getContent(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_content('file', $source, $this);
    }

    /** @return string */
    public function getBasename(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_base_name('file', $source);
    }

    /** @return string|false */
    protected function buildFilepath(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        return \SmartyNative\find_file($source->name, $source->smarty, $source->isConfig, $_template);
    }
}
