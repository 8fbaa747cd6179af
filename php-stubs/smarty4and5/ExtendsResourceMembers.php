<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_Resource_Extends` and `Smarty\Resource\ExtendsPlugin` have in common. */
trait ExtendsResourceMembers
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('extends', $source, $_template, $this);
    }

    public function populateTimestamp(Source $source)
    {
        \SmartyNative\resource_populate_timestamp('extends', $source, $this);
    }

    /** @return string */
    public function getContent(Source $source)
    {
        return \SmartyNative\resource_content('extends', $source, $this);
    }

    /** @return string */
    public function getBasename(Source $source)
    {
        return \SmartyNative\resource_base_name('extends', $source);
    }

    /** @return bool */
    public function checkTimestamps()
    {
        return false;
    }
}
