<?php

namespace Smarty\Resource;

/** The base of resources whose templates are compiled anew for each use. */
abstract class RecompiledPlugin extends BasePlugin
{
    /** @var bool */
    public $recompiled = true;

    public function supportsCompiledTemplates(): bool
    {
        return false;
    }

    /** @return bool */
    public function checkTimestamps()
    {
        return false;
    }
}
