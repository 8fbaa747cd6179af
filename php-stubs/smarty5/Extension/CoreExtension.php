<?php

namespace Smarty\Extension;

/** Marks the place of the language's own tags among the extensions. The engine compiles them itself. */
class CoreExtension extends Base
{
    /** Only upstream's compiler asks. The native one knows the language's own tags. */
    public function getTagCompiler(string $tag): ?\Smarty\Compile\CompilerInterface
    {
        return \SmartyNative\stock_tag_compiler($tag);
    }
}
