<?php

namespace Smarty\Compile;

/** A base for tags that emit PHP. */
abstract class Base implements CompilerInterface
{
    /** @var string[] */
    protected $required_attributes = [];

    /** @var string[] `['_any']` allows all. */
    protected $optional_attributes = [];

    /** @var string[] */
    protected $shorttag_order = [];

    /** @var string[] */
    protected $option_flags = ['nocache'];

    /** @var bool */
    protected $cacheable = true;

    /**
     * @param array $args
     * @param array $parameter
     * @param string|null $tag
     * @param string|null $function
     * @return string Undeclared, since Smarty 5.0 lets a subclass leave it out.
     */
    abstract public function compile(
        $args,
        \Smarty\Compiler\Template $compiler,
        $parameter = [],
        $tag = null,
        $function = null
    );

    public function isCacheable(): bool
    {
        return $this->cacheable;
    }

    protected function formatParamsArray(array $_attr): array
    {
        return array_map(fn ($name, $code) => var_export($name, true) . "=>$code", array_keys($_attr), $_attr);
    }

    /**
     * @param \Smarty\Compiler\Template $compiler
     * @param array $attributes
     * @return array
     */
    protected function getAttributes($compiler, $attributes)
    {
        return \SmartyNative\get_attributes(
            $compiler,
            $attributes,
            $this->required_attributes,
            $this->optional_attributes,
            $this->shorttag_order,
            $this->option_flags
        );
    }

    /**
     * @param string $openTag
     * @param mixed $data
     */
    protected function openTag(\Smarty\Compiler\Template $compiler, $openTag, $data = null)
    {
        \SmartyNative\open_tag($compiler, $openTag, $data);
    }

    /**
     * @param string|string[] $expectedTag
     * @return mixed
     */
    protected function closeTag(\Smarty\Compiler\Template $compiler, $expectedTag)
    {
        return \SmartyNative\close_tag($compiler, $expectedTag);
    }

    /**
     * @param mixed $scope
     * @return never
     */
    protected function convertScope($scope): int
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
