<?php

/** What compiler functions, pre-filters and post-filters get in place of the Smarty object. */
class Smarty_Compiler extends Smarty
{
    public $_current_file = null;
    public $_current_line_no = 1;
    public $_additional_newline = "\n";
    public $_plugin_info = [];

    public function __construct()
    {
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
