<?php

namespace SmartyNative\Common;

/** What `Smarty_Resource` and `Smarty\Resource\BasePlugin` have in common. */
trait ResourceMembers
{
    /** @return string */
    abstract public function getContent(Source $source);

    public function populateTimestamp(Source $source)
    {
    }

    /** @return string */
    public function getBasename(Source $source)
    {
        return \SmartyNative\resource_base_name('other', $source);
    }

    /** @return bool */
    public function checkTimestamps()
    {
        return true;
    }
}
