<?php

namespace Smarty\Extension;

use Smarty\BlockHandler;
use Smarty\Compile;
use Smarty\Filter\FilterInterface;
use Smarty\Filter\FilterPluginWrapper;
use Smarty\FunctionHandler;
use Smarty\Smarty;

/** A Smarty object's registered plugins and filters, as an extension. */
class BCPluginsAdapter extends Base
{
    /** @var Smarty */
    private $smarty;

    public function __construct(Smarty $smarty)
    {
        $this->smarty = $smarty;
    }

    public function getTagCompiler(string $tag): ?Compile\CompilerInterface
    {
        $plugin = $this->smarty->getRegisteredPlugin('compiler', $tag);
        return match (true) {
            $plugin === null => null,
            is_callable($plugin[0]) => new Compile\Tag\BCPluginWrapper($plugin[0], $plugin[1]),
            is_subclass_of($plugin[0], Compile\CompilerInterface::class) => new $plugin[0](),
            default => null,
        };
    }

    public function getModifierCompiler(string $modifier): ?Compile\Modifier\ModifierCompilerInterface
    {
        $plugin = $this->smarty->getRegisteredPlugin('modifiercompiler', $modifier);
        return $plugin ? new Compile\Modifier\BCPluginWrapper($plugin[0]) : null;
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandler\FunctionHandlerInterface
    {
        $plugin = $this->smarty->getRegisteredPlugin('function', $functionName);
        return $plugin ? new FunctionHandler\BCPluginWrapper($plugin[0], $plugin[1]) : null;
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandler\BlockHandlerInterface
    {
        $plugin = $this->smarty->getRegisteredPlugin('block', $blockTagName);
        return $plugin ? new BlockHandler\BlockPluginWrapper($plugin[0], $plugin[1]) : null;
    }

    /** @return callable|null */
    public function getModifierCallback(string $modifierName)
    {
        return $this->smarty->getRegisteredPlugin('modifier', $modifierName)[0] ?? null;
    }

    public function loadPluginsFromDir(string $path)
    {
        \SmartyNative\register_plugins_from($this->smarty, [$path]);
    }

    public function getPreFilters(): array
    {
        return $this->filters('pre');
    }

    public function addPreFilter(FilterInterface $filter)
    {
        $this->addCallableAsPreFilter($filter->filter(...));
    }

    public function addCallableAsPreFilter(callable $callable, ?string $name = null)
    {
        \SmartyNative\add_filter($this->smarty, 'pre', $callable, $name);
    }

    public function removePreFilter(string $name)
    {
        \SmartyNative\unregister_filter($this->smarty, 'pre', $name);
    }

    public function getPostFilters(): array
    {
        return $this->filters('post');
    }

    public function addPostFilter(FilterInterface $filter)
    {
        $this->addCallableAsPostFilter($filter->filter(...));
    }

    public function addCallableAsPostFilter(callable $callable, ?string $name = null)
    {
        \SmartyNative\add_filter($this->smarty, 'post', $callable, $name);
    }

    public function removePostFilter(string $name)
    {
        \SmartyNative\unregister_filter($this->smarty, 'post', $name);
    }

    public function getOutputFilters(): array
    {
        return $this->filters('output');
    }

    public function addOutputFilter(FilterInterface $filter)
    {
        $this->addCallableAsOutputFilter($filter->filter(...));
    }

    public function addCallableAsOutputFilter(callable $callable, ?string $name = null)
    {
        \SmartyNative\add_filter($this->smarty, 'output', $callable, $name);
    }

    public function removeOutputFilter(string $name)
    {
        \SmartyNative\unregister_filter($this->smarty, 'output', $name);
    }

    private function filters(string $type): array
    {
        $wrap = static fn ($callback) => new FilterPluginWrapper($callback);
        return array_map($wrap, \SmartyNative\registered_filters($this->smarty, $type));
    }
}
