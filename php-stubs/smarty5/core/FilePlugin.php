<?php

namespace Smarty\Resource;

use Smarty\Smarty;

/** Templates in files. */
class FilePlugin extends BasePlugin
{
    use \SmartyNative\Common\FileResourceMembers;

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
