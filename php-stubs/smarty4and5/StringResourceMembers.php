<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Resource_String` and `Smarty\Resource\StringPlugin` have in common. */
trait StringResourceMembers
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('string', $source, $_template, $this);
    }

    /** @return string */
    public function getContent(Source $source)
    {
        return $this->decode($source->name);
    }

    /** @return string */
    public function getBasename(Source $source)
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
