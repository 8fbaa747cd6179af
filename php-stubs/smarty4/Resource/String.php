<?php

/** Templates whose name is their text. */
class Smarty_Internal_Resource_String extends Smarty_Resource
{
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('string', $source, $_template, $this);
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

    /** @return bool */
    public function checkTimestamps()
    {
        return false;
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
