<?php

namespace SmartyNative;

/**
 * The compiler, as compiler plugins and security policies see it. Its parent is upstream's own class if a copy is on
 * disk. A generated subclass then overrides the inherited methods that need upstream's engine, to refuse them.
 */
#[\AllowDynamicProperties]
class NativeCompiler extends \Smarty_Internal_SmartyTemplateCompiler
{
    use \SmartyNative\Common\NativeCompilerMembers;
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

    // From the trait: $caching to $parser

    /** @var self|null Templates are never merged, so this is the compiler itself. */
    public $parent_compiler = null;

    // From the trait: $lex to processNocacheCode()

    /**
     * @param string $left
     * @param string $right
     * @return string
     */
    public function appendCode($left, $right)
    {
        return $left . $right;
    }

    // From the trait: appendPrefixCode() to getNewPrefixVariable()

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

    // From the trait: getPrefixVariable() to refuseMember()
}
