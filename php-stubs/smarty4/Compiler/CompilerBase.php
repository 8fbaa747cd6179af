<?php

/** The compiler, as compiler plugins and security policies see it. */
#[\AllowDynamicProperties]
abstract class Smarty_Internal_TemplateCompilerBase
{
    /** @var Smarty|null */
    public $smarty = null;

    /** @var Smarty_Internal_Template|null */
    public $template = null;

    /** @var int */
    public $caching = 0;

    /** @var bool */
    public $nocache = false;

    /** @var bool Set it to leave the current tag out of the cache. */
    public $tag_nocache = false;

    /** @var bool */
    public $has_code = true;

    /** @var bool */
    public $suppressNocacheProcessing = false;

    /** @var array */
    public $_cache = [];

    /** @var array[] The pairs of tags that plugins have opened. */
    public $_tag_stack = [];

    /** @var bool */
    protected $raw_output = false;

    /** @var string */
    protected $text = '';

    /** @var int */
    protected $tagLine = 1;

    /** @var int */
    protected $endLine = 1;

    /**
     * @param string|null $args
     * @param int|null $line
     * @param bool|null $tagline
     * @return never
     */
    public function trigger_template_error($args = null, $line = null, $tagline = null)
    {
        \SmartyNative\trigger_template_error($this, $args, $line, $tagline);
    }

    /**
     * The name that a piece of PHP source spells.
     *
     * @param string $input
     * @return string|false
     */
    public function getId($input)
    {
        return \SmartyNative\get_id($input);
    }

    /** @return int */
    public function getTagStackCount()
    {
        return count($this->_tag_stack);
    }

    /**
     * @param string $name
     * @param array $arguments
     * @return never
     */
    public function __call($name, $arguments)
    {
        \SmartyNative\refuse_compiler_method($this, $name);
    }
}
