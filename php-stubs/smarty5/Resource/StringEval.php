<?php

namespace Smarty\Resource;

use Smarty\Template;
use Smarty\Template\Source;

/** Templates whose name is their text, and that leave no compiled file. */
class StringEval extends RecompiledPlugin
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('eval', $source, $_template, $this);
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

    /**
     * @param string $string
     * @return string
     */
    protected function decode($string)
    {
        return \SmartyNative\decode_string_resource($string);
    }
}
