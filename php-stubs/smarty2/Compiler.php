<?php

/** Stands for upstream's class where no copy is on disk. Plugins get a {@see SmartyNative\NativeCompiler}. */
class Smarty_Compiler extends Smarty
{
    use SmartyNative\RefusesMembers;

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
}
