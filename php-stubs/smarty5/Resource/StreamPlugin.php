<?php

namespace Smarty\Resource;

use Smarty\Template;
use Smarty\Template\Source;

/** Templates read from PHP's streams. */
class StreamPlugin extends RecompiledPlugin
{
    public function populate(Source $source, ?Template $_template = null)
    {
        \SmartyNative\resource_populate('stream', $source, $_template, $this);
    }

    /** @return string|false */
    public function getContent(Source $source)
    {
        return \SmartyNative\resource_content('stream', $source, $this);
    }
}
