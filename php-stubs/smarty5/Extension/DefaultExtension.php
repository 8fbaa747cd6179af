<?php

namespace Smarty\Extension;

use Smarty\BlockHandler;
use Smarty\Compile\Modifier;
use Smarty\FunctionHandler;

/** The built-in modifiers, functions and blocks. The engine runs them without going through this class. */
class DefaultExtension extends Base
{
    /** @return callable|null */
    public function getModifierCallback(string $modifierName)
    {
        if (method_exists($this, "smarty_modifier_$modifierName")) {
            return [$this, "smarty_modifier_$modifierName"];
        }
        return \SmartyNative\is_builtin('modifier', $modifierName)
            ? static fn (...$arguments) => \SmartyNative\builtin_modifier($modifierName, ...$arguments)
            : null;
    }

    public function getModifierCompiler(string $modifier): ?Modifier\ModifierCompilerInterface
    {
        return \SmartyNative\stock_modifier_compiler($modifier);
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandler\FunctionHandlerInterface
    {
        $class = FunctionHandler::class . '\\' . str_replace('_', '', ucwords($functionName, '_'));
        return \SmartyNative\is_builtin('function', $functionName) ? new $class() : null;
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandler\BlockHandlerInterface
    {
        return $blockTagName === 'textformat' ? new BlockHandler\TextFormat() : null;
    }

    // The build writes a public method smarty_modifier_NAME() for each modifier that the table of crates/builtins marks
    // as `Callable`, with the parameters that are listed there. Each method calls the engine's modifier.
    // @generated: modifier methods of Smarty 5
}
