<?php

/** What compiler functions, pre-filters and post-filters get in place of the Smarty object. */
class Smarty_Compiler extends Smarty
{
    public $_current_file = null;
    public $_current_line_no = 1;
    public $_additional_newline = "\n";
    public $_plugin_info = [];
    public $_db_qstr_regexp = '"(?:[^"\\\\]|\\\\.)*+"';
    public $_si_qstr_regexp = '\'(?:[^\'\\\\]|\\\\.)*+\'';
    public $_qstr_regexp = '(?:"(?:[^"\\\\]|\\\\.)*+"|\'(?:[^\'\\\\]|\\\\.)*+\')';
    public $_num_const_regexp = '(?:-?\d+(?:\.\d+)?)';
    public $_func_regexp = '[a-zA-Z_]\w*';

    public function __construct()
    {
    }

    /** The rest of upstream's members are its parser's. */
    public function __call(string $name, array $arguments): never
    {
        SmartyNative\refuse_internal("Smarty_Compiler::$name()");
    }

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
        return SmartyNative\Classic\pop_tag($this, $close_tag);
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
        return SmartyNative\Classic\parse_attrs($this, $tag_args);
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
}
