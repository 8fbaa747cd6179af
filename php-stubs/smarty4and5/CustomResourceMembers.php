<?php

namespace SmartyNative\Common;

/** What `Smarty_Resource_Custom` and `Smarty\Resource\CustomPlugin` have in common. */
trait CustomResourceMembers
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('custom', $source, $_template, $this);
    }

    /** @return string */
    public function getContent(Source $source)
    {
        return \SmartyNative\resource_content('custom', $source, $this);
    }

    /** @return string */
    public function getBasename(Source $source)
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
