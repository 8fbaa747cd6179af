<?php

/** Templates in files. */
class Smarty_Internal_Resource_File extends Smarty_Resource
{
    use \SmartyNative\Common\FileResourceMembers;

    /** @return string|false */
    protected function buildFilepath(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        return \SmartyNative\find_file($source->name, $source->smarty, $source->isConfig, $_template);
    }
}
