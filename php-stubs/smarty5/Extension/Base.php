<?php

namespace Smarty\Extension;

use Smarty\BlockHandler\BlockHandlerInterface;
use Smarty\Compile\CompilerInterface;
use Smarty\Compile\Modifier\ModifierCompilerInterface;
use Smarty\FunctionHandler\FunctionHandlerInterface;

/** An extension that offers nothing, to inherit from. */
class Base implements ExtensionInterface
{
    public function getTagCompiler(string $tag): ?CompilerInterface
    {
        return null;
    }

    public function getModifierCompiler(string $modifier): ?ModifierCompilerInterface
    {
        return null;
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandlerInterface
    {
        return null;
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandlerInterface
    {
        return null;
    }

    /** @return callable|null */
    public function getModifierCallback(string $modifierName)
    {
        return null;
    }

    public function getPreFilters(): array
    {
        return [];
    }

    public function getPostFilters(): array
    {
        return [];
    }

    public function getOutputFilters(): array
    {
        return [];
    }
}
