<?php

namespace Smarty\Extension;

use Smarty\BlockHandler\BlockHandlerInterface;
use Smarty\Compile\CompilerInterface;
use Smarty\Compile\Modifier\ModifierCompilerInterface;
use Smarty\FunctionHandler\FunctionHandlerInterface;

/** A supply of tags, modifiers and filters. The first extension that knows a name wins. */
interface ExtensionInterface
{
    public function getTagCompiler(string $tag): ?CompilerInterface;

    public function getModifierCompiler(string $modifier): ?ModifierCompilerInterface;

    public function getFunctionHandler(string $functionName): ?FunctionHandlerInterface;

    public function getBlockHandler(string $blockTagName): ?BlockHandlerInterface;

    /** @return callable|null */
    public function getModifierCallback(string $modifierName);

    public function getPreFilters(): array;

    public function getPostFilters(): array;

    public function getOutputFilters(): array;
}
