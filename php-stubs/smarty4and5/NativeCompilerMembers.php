<?php

namespace SmartyNative\Common;

use SmartyNative\LexerPosition;
use SmartyNative\ParserPosition;

/** What `SmartyNative\NativeCompiler` has in both Smarty 4 and 5. */
trait NativeCompilerMembers
{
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
     * @param string $tag
     * @param array $args
     * @param array $parameter
     * @return string
     */
    public function compileTag($tag, $args, $parameter = [])
    {
        return \SmartyNative\compile_tag($this, $tag, $args, $parameter);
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
        \SmartyNative\mark_nocache_variable($this, $this->getId($varName));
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
        \SmartyNative\refuse_compiler_member($this, $member);
    }
}
