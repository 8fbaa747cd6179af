<?php

namespace Smarty\Compiler;

/** The compiler, as compiler plugins and security policies see it. */
#[\AllowDynamicProperties]
class Template
{
    /** @var \Smarty\Smarty|null */
    protected $smarty = null;

    /** @var \Smarty\Template|null */
    protected $template = null;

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
    protected $_tag_stack = [];

    /** @var list<string> PHP to run ahead of the current tag. */
    public $prefix_code = [];

    /** @var array The plugin files that the current tag's PHP needs. */
    public $required_plugins = [];

    /** @var int */
    public $loopNesting = 0;

    /** @var int */
    public static $prefixVariableNumber = 0;

    /** @var object|null It has nothing but `lex`, with `line`, `taglineno` and `data`. */
    public $parser = null;

    /** @var object|null */
    public $lex = null;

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

    public function getSmarty(): \Smarty\Smarty
    {
        return $this->smarty;
    }

    public function getTemplate(): ?\Smarty\Template
    {
        return $this->template;
    }

    public function getTagStack(): array
    {
        return $this->_tag_stack;
    }

    public function isNocacheActive(): bool
    {
        return $this->nocache || $this->tag_nocache;
    }

    public function isRawOutput(): bool
    {
        return $this->raw_output;
    }

    public function setRawOutput(bool $raw_output): void
    {
        $this->raw_output = $raw_output;
    }

    /**
     * @param string $openTag
     * @param mixed $data
     */
    public function openTag($openTag, $data = null)
    {
        \SmartyNative\open_tag($this, $openTag, $data);
    }

    /**
     * @param string|string[] $expectedTag
     * @return mixed
     */
    public function closeTag($expectedTag)
    {
        return \SmartyNative\close_tag($this, $expectedTag);
    }

    /**
     * @param array[] $modifierlist
     * @param string $value
     * @return string
     */
    public function compileModifier($modifierlist, $value)
    {
        return \SmartyNative\compile_modifier($modifierlist, $value);
    }

    /**
     * @param string $tag
     * @param array $args
     * @param array $parameter
     * @return string
     */
    public function compileTag($tag, $args, $parameter = [])
    {
        return \SmartyNative\compile_tag($tag, $args, $parameter);
    }

    /**
     * Whether a tag is cached is settled for the tag as a whole.
     *
     * @param string $content
     * @param bool $is_code
     * @return string
     */
    public function processNocacheCode($content, $is_code = true)
    {
        return $content;
    }

    /**
     * @param string $left
     * @param string $right
     * @return string
     */
    public function appendCode($left, $right)
    {
        return $left . $right;
    }

    /** @param string $code */
    public function appendPrefixCode($code)
    {
        $this->prefix_code[] = $code;
    }

    /** @return string */
    public function getNewPrefixVariable()
    {
        return '$_prefixVariable' . ++self::$prefixVariableNumber;
    }

    /** @return object */
    public function getParser()
    {
        return $this->parser;
    }
}
