<?php

/** The base of an application's own resources. */
abstract class Smarty_Resource_Custom extends Smarty_Resource
{
    public function populate(Smarty_Template_Source $source, ?Smarty_Internal_Template $_template = null)
    {
        \SmartyNative\resource_populate('custom', $source, $_template, $this);
    }

    /** @return string */
    public function getContent(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_content('custom', $source, $this);
    }

    /** @return string */
    public function getBasename(Smarty_Template_Source $source)
    {
        return \SmartyNative\resource_base_name('custom', $source);
    }

    /**
     * Sets the template's text and the time of its last change, or leaves both null if there is no such template.
     *
     * @param string $name
     * @param string|null $source
     * @param int|null $mtime
     */
    abstract protected function fetch($name, &$source, &$mtime);

    /**
     * The time of the last change, where that is cheaper to learn than the text.
     *
     * @param string $name
     * @return int|false|null
     */
    protected function fetchTimestamp($name)
    {
        return null;
    }
}
