<?php

namespace SmartyNative;

/**
 * The compiler, as compiler plugins and security policies see it. Its parent is upstream's own class if a copy is on
 * disk. A generated subclass then overrides the inherited methods that need upstream's engine, to refuse them.
 */
#[\AllowDynamicProperties]
class NativeCompiler extends \Smarty_Internal_SmartyTemplateCompiler
{
    use RefusesMembers;

    /** Upstream's properties that mean nothing to the native compiler. */
    private const INTERNAL_PROPERTIES = [
        '_tag_stack_count', 'blockOrFunctionCode', 'called_functions', 'default_handler_plugins',
        'default_modifier_list', 'forceNocache', 'has_variable_string', 'known_modifier_type', 'lexer_class',
        'local_var', 'mergedSubTemplatesCode', 'mergedSubTemplatesData', 'modifier_plugins', 'nocache_hash',
        'parser_class', 'php_handling', 'plugin_search_order', 'postCompileCallbacks', 'postfixCompiledCode',
        'prefixCodeStack', 'prefixCompiledCode', 'required_plugins_stack', 'stripRegEx', 'templateProperties',
        'tpl_function', 'trace_filepath', 'trace_line_offset', 'trace_stack', 'trace_uid', 'usedPrefixVariables',
        'variable_filter_stack', 'variable_filters', 'write_compiled_code',
    ];

    /** @var \Smarty|null */
    public $smarty = null;

    /** @var \Smarty_Internal_Template|null */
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

    /** @var array[] The pairs of tags that are open. Those of the language itself have no data. */
    public $_tag_stack = [];

    /** @var list<string> PHP to run ahead of the current tag. */
    public $prefix_code = [];

    /** @var array The plugin files that the current tag's PHP needs. */
    public $required_plugins = [];

    /** @var int */
    public $loopNesting = 0;

    /** @var ParserPosition|null */
    public $parser = null;

    /** @var self|null Templates are never merged, so this is the compiler itself. */
    public $parent_compiler = null;

    /** @var LexerPosition|null */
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
        trigger_template_error($this, $args, $line, $tagline);
    }

    /**
     * The name that a piece of PHP source spells.
     *
     * @param string $input
     * @return string|false
     */
    public function getId($input)
    {
        return get_id($input);
    }

    /** @return int */
    public function getTagStackCount()
    {
        return count($this->_tag_stack);
    }

    /**
     * @param string $tag
     * @param array $args
     * @param array $parameter
     * @return string
     */
    public function compileTag($tag, $args, $parameter = [])
    {
        return compile_tag($this, $tag, $args, $parameter);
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
        return compile_tag($this, $tag, $args, $param1);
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

    /** @return string */
    public function getPrefixVariable()
    {
        return '$_prefixVariable' . self::$prefixVariableNumber;
    }

    /** @return string The PHP to run ahead of the current tag, which the caller now has to emit. */
    public function getPrefixCode()
    {
        return implode(array_splice($this->prefix_code, 0));
    }

    /** @return string|false */
    public function getOpenBlockTag()
    {
        return $this->_tag_stack[count($this->_tag_stack) - 1][0] ?? false;
    }

    /** @param string $varName As PHP source. */
    public function setNocacheInVariable($varName)
    {
        mark_nocache_variable($this, $this->getId($varName));
    }

    /** Is called in the place of the constructor. Without the properties, any use of them is refused. */
    protected function dropInternalProperties(): void
    {
        foreach (self::INTERNAL_PROPERTIES as $name) {
            unset($this->$name);
        }
    }

    protected function isInternalProperty(string $name): bool
    {
        return in_array($name, self::INTERNAL_PROPERTIES, true);
    }

    protected function refuseMember(string $member): never
    {
        refuse_compiler_member($this, $member);
    }
}
