<?php

/** Templates read from PHP's streams. */
class Smarty_Internal_Resource_Stream extends Smarty_Resource_Recompiled
{
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('stream', $source, $_template, $this);
    }

    /** @return string|false */
    public function getContent(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_content('stream', $source, $this);
    }

    /**
     * @param string $resource_name
     * @param bool $isConfig
     * @return string
     */
    public function buildUniqueResourceName(Smarty $smarty, $resource_name, $isConfig = false)
    {
        return static::class . "#$resource_name";
    }
}
