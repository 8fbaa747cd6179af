<?php

namespace Smarty\Resource;

use Smarty\Smarty;
use Smarty\Template;
use Smarty\Template\Source;

/** Templates in files. */
class FilePlugin extends BasePlugin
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

    /**
     * @param string $file
     * @return string|false
     */
    public function getFilePath($file, Smarty $smarty, bool $isConfig = false)
    {
        return \SmartyNative\find_file($file, $smarty, $isConfig);
    }

    /** @return int|false */
    public function getResourceNameTimestamp(string $resourceName, Smarty $smarty, bool $isConfig = false)
    {
        $path = $this->getFilePath($resourceName, $smarty, $isConfig);
        return $path ? filemtime($path) : false;
    }
}
