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

    /**
     * @param string $tag
     * @param array $args
     * @param mixed $param1
     * @return string
     */
    public function callTagCompiler($tag, $args, $param1 = null, $param2 = null, $param3 = null)
    {
        return \SmartyNative\compile_tag($tag, $args, $param1);
    }

    /**
     * @param string $plugin_name
     * @param string $plugin_type
     * @return string|false
     */
    public function getPlugin($plugin_name, $plugin_type)
    {
        $function = "smarty_{$plugin_type}_$plugin_name";
        if (is_string($file = $this->smarty->loadPlugin($function, false))) {
            $this->required_plugins['compiled'][$plugin_name][$plugin_type] = compact('file', 'function');
        }
        return is_string($file) || is_callable($function) ? $function : false;
    }
}
