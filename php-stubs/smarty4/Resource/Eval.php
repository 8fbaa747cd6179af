<?php

/** Templates whose name is their text, and that leave no compiled file. */
class Smarty_Internal_Resource_Eval extends Smarty_Resource_Recompiled
{
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('eval', $source, $_template, $this);
    }

    /** @return string */
    public function getContent(Smarty_Template_Source $source)
    {
        return $this->decode($source->name);
    }

    /**
     * @param string $resource_name
     * @param bool $isConfig
     * @return string
     */
    public function buildUniqueResourceName(Smarty $smarty, $resource_name, $isConfig = false)
    {
        return static::class . '#' . $this->decode($resource_name);
    }

    /** @return string */
    public function getBasename(Smarty_Template_Source $source)
    {
        return '';
    }

    /**
     * @param string $string
     * @return string
     */
    protected function decode($string)
    {
        return \SmartyNative\decode_string_resource($string);
    }
}
