<?php

/** A base for tags that emit PHP. */
#[\AllowDynamicProperties]
abstract class Smarty_Internal_CompileBase
{
    use SmartyNative\RefusesTagCompilerMembers;

    /** @var string[] */
    public $required_attributes = [];

    /** @var string[] `['_any']` allows all. */
    public $optional_attributes = [];

    /** @var string[] */
    public $shorttag_order = [];

    /** @var string[] */
    public $option_flags = ['nocache'];

    /**
     * @param Smarty_Internal_TemplateCompilerBase $compiler
     * @param array $attributes
     * @return array
     */
    public function getAttributes($compiler, $attributes)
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
     * @param Smarty_Internal_TemplateCompilerBase $compiler
     * @param string $openTag
     * @param mixed $data
     */
    public function openTag($compiler, $openTag, $data = null)
    {
        \SmartyNative\open_tag($compiler, $openTag, $data);
    }

    /**
     * @param Smarty_Internal_TemplateCompilerBase $compiler
     * @param string|string[] $expectedTag
     * @return mixed
     */
    public function closeTag($compiler, $expectedTag)
    {
        return \SmartyNative\close_tag($compiler, $expectedTag);
    }
}
