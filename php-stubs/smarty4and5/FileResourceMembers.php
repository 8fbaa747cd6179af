<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Resource_File` and `Smarty\Resource\FilePlugin` have in common. */
trait FileResourceMembers
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('file', $source, $_template, $this);
    }

    public function populateTimestamp(Source $source)
    {
        \SmartyNative\resource_populate_timestamp('file', $source, $this);
    }

    /** @return string */
    public function getContent(Source $source)
    {
        return \SmartyNative\resource_content('file', $source, $this);
    }

    /** @return string */
    public function getBasename(Source $source)
    {
        return \SmartyNative\resource_base_name('file', $source);
    }
}
