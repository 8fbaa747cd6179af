<?php

namespace Smarty\Resource;

use Smarty\Template;
use Smarty\Template\Source;

/** Templates whose name is their text. */
class StringPlugin extends BasePlugin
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
