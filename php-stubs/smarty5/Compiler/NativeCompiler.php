<?php

namespace SmartyNative;

/**
 * The compiler, as compiler plugins and security policies see it. Its parent is upstream's own class if a copy is on
 * disk. A generated subclass then overrides the inherited methods that need upstream's engine, to refuse them.
 */
#[\AllowDynamicProperties]
class NativeCompiler extends \Smarty\Compiler\Template
{
    use \SmartyNative\Common\NativeCompilerMembers;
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

    // From the trait: $caching to getTagStackCount()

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

    // From the trait: compileTag() to processNocacheCode()

    /**
     * @param string $left
     * @param string $right
     * @return string
     */
    public function appendCode($left, $right): string
    {
        return $left . $right;
    }

    // From the trait: appendPrefixCode() to setNocacheInVariable()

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

    // From the trait: dropInternalProperties() to refuseMember()
}
