<?php

namespace SmartyNative;

/**
 * The compiler, as compiler plugins and security policies see it. Its parent is upstream's own class if a copy is on
 * disk. A generated subclass then overrides the inherited methods that need upstream's engine, to refuse them.
 */
#[\AllowDynamicProperties]
class NativeCompiler extends \Smarty\Compiler\Template
{
    use RefusesMembers;

    /** Upstream's properties that mean nothing to the native compiler. */
    private const INTERNAL_PROPERTIES = [
        'blockOrFunctionCode', 'has_variable_string', 'mergedSubTemplatesCode', 'mergedSubTemplatesData',
        'modifier_plugins', 'nocache_hash', 'postCompileCallbacks', 'postfixCompiledCode', 'prefixCodeStack',
        'prefixCompiledCode', 'stripRegEx', 'tpl_function', 'trace_filepath', 'trace_line_offset', 'trace_uid',
        'variable_filter_stack',
    ];

    /** @var \Smarty\Smarty|null */
    public $smarty = null;

    /** @var \Smarty\Template|null */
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
        open_tag($this, $openTag, $data);
    }

    /**
     * @param string|string[] $expectedTag
     * @return mixed
     */
    public function closeTag($expectedTag)
    {
        return close_tag($this, $expectedTag);
    }

    /**
     * @param array[] $modifierlist
     * @param string $value
     * @return string
     */
    public function compileModifier($modifierlist, $value)
    {
        return compile_modifier($this, $modifierlist, $value);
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
    public function appendCode($left, $right): string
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

    public function getParentCompiler(): ?\Smarty\Compiler\Template
    {
        return $this;
    }

    /** @param string $variable Its name, as PHP source. */
    public function triggerTagNoCache($variable): void
    {
        $name = $this->getId($variable);
        if ($name && $this->template->getVariable($name, true, false)->isNocache()) {
            $this->tag_nocache = true;
        }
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
