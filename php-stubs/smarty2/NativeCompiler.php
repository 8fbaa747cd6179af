<?php

namespace SmartyNative;

/**
 * What compiler functions, pre-filters and post-filters get in place of the Smarty object. Its parent is upstream's own
 * class if a copy is on disk. A generated subclass then overrides the inherited methods that need upstream's engine, to
 * refuse them.
 */
#[\AllowDynamicProperties]
class NativeCompiler extends \Smarty_Compiler
{
    use RefusesMembers;

    /** Upstream's properties that mean nothing to the native compiler. */
    private const INTERNAL_PROPERTIES = [
        '_cache_attrs_count', '_cache_include', '_cache_serial', '_cacheable_state', '_capture_stack',
        '_folded_blocks', '_init_smarty_vars', '_nocache_count', '_permitted_tokens', '_strip_depth',
    ];

    /** The patterns that only upstream's class has. Where that is the parent, they work. */
    private const PATTERNS = [
        '_avar_regexp', '_cvar_regexp', '_dvar_guts_regexp', '_dvar_regexp', '_func_call_regexp', '_mod_regexp',
        '_obj_call_regexp', '_obj_ext_regexp', '_obj_params_regexp', '_obj_start_regexp', '_parenth_param_regexp',
        '_reg_obj_regexp', '_svar_regexp', '_var_bracket_regexp', '_var_regexp',
    ];

    /** @var array<string, string> What {@see syntax()} was at the start. */
    private array $initialSyntax = [];

    /** @param string $open_tag */
    public function _push_tag($open_tag)
    {
        $this->_tag_stack[] = [$open_tag, $this->_current_line_no];
    }

    /**
     * @param string $close_tag
     * @return string|null
     */
    public function _pop_tag($close_tag)
    {
        return Classic\pop_tag($this, $close_tag);
    }

    /**
     * @param string $var_expr
     * @return string|null
     */
    public function _parse_var($var_expr)
    {
        return $this->_parse_var_props($var_expr);
    }

    /**
     * @param string $var_expr
     * @return string|null
     */
    public function _expand_quoted_text($var_expr)
    {
        return $this->_parse_var_props($var_expr);
    }

    /** @param list<string> $tokens */
    public function _parse_vars_props(&$tokens)
    {
        $tokens = array_map($this->_parse_var_props(...), $tokens);
    }

    public function _syntax_error($error_msg, $error_type = E_USER_ERROR, $file = null, $line = null)
    {
        $place = [$this->_current_file, $this->_current_line_no];
        $this->_trigger_fatal_error("syntax error: $error_msg", ...$place, ...[$file, $line, $error_type]);
    }

    /** Each attribute's value as PHP code, by name. */
    public function _parse_attrs($tag_args)
    {
        return Classic\parse_attrs($this, $tag_args);
    }

    public function _parse_var_props($val)
    {
        return $this->_parse_attrs("value=$val")['value'] ?? null;
    }

    /** Wraps the PHP code in `$output` in the modifiers' calls. */
    public function _parse_modifiers(&$output, $modifier_string)
    {
        if (($modifiers = ltrim((string) $modifier_string, '|')) !== '') {
            $standIn = '$smarty_native_subject';
            $code = $this->_parse_var_props("$standIn|$modifiers");
            $output = str_replace($this->_parse_var_props($standIn), "($output)", $code);
        }
    }

    /** Has a plugin loaded before the template runs. */
    public function _add_plugin($type, $name, $delayed_loading = null)
    {
        $this->_plugin_info[$type][$name] ??= [$this->_current_file, $this->_current_line_no, $delayed_loading];
    }

    /** Is called after the constructor. Without the properties, any use of them is refused. */
    protected function dropInternalProperties(): void
    {
        foreach (self::INTERNAL_PROPERTIES as $name) {
            unset($this->$name);
        }
        $this->initialSyntax = $this->syntax();
    }

    /** Is called when a template has been compiled. A plugin can read the language's syntax, and cannot change it. */
    protected function refuseChangedSyntax(): void
    {
        foreach (array_diff_assoc($this->syntax(), $this->initialSyntax) as $name => $value) {
            $this->refuseMember("\$$name, which a plugin has changed,");
        }
    }

    /** @return array<string, string> The patterns, and what follows each tag that prints. */
    private function syntax(): array
    {
        $isPart = fn (string $name) => $name === '_additional_newline' || str_ends_with($name, '_regexp');
        return array_filter(get_object_vars($this), $isPart, ARRAY_FILTER_USE_KEY);
    }

    protected function isInternalProperty(string $name): bool
    {
        return in_array($name, [...self::INTERNAL_PROPERTIES, ...self::PATTERNS], true);
    }

    protected function refuseMember(string $member): never
    {
        refuse_internal("Smarty_Compiler::$member");
    }
}
