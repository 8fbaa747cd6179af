<?php

namespace SmartyNative;

/** For the classes that compile tags, where no copy is on disk. Their subclasses may add properties as they go. */
trait RefusesTagCompilerMembers
{
    use RefusesMembers;

    protected function isInternalProperty(string $name): bool
    {
        $ofLoops = ['counter', 'isNamed', 'itemProperties', 'nameProperties', 'tagName'];
        return in_array($name, ['mapCache', 'optionMap', 'tag', 'valid_scopes', ...$ofLoops], true);
    }
}
