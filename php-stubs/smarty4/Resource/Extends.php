<?php

/** A chain of inheritance, named as `parent.tpl|child.tpl`. */
class Smarty_Internal_Resource_Extends extends Smarty_Resource
{
    /** @var int Nothing reads it, upstream included. */
    public $mbstring_overload = 0;

    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('extends', $source, $_template, $this);
    }

    public function populateTimestamp(Smarty_Template_Source $source)
    {
        \SmartyNative\resource_populate_timestamp('extends', $source, $this);
    }

    /** @return string */
    public function getContent(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_content('extends', $source, $this);
    }

    /** @return string */
    public function getBasename(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_base_name('extends', $source);
    }

    /** @return bool */
    public function checkTimestamps()
    {
        return false;
    }
}
