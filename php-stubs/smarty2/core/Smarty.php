<?php

/** Smarty 2's one object: settings, variables and plugins. Applications use the underscored members too. */
#[AllowDynamicProperties]
class Smarty
{
    public $template_dir = 'templates';
    public $compile_dir = 'templates_c';
    public $config_dir = 'configs';
    public $plugins_dir = ['plugins'];
    public $cache_dir = 'cache';
    public $use_sub_dirs = false;
    public $default_resource_type = 'file';
    public $default_template_handler_func = '';

    public $compile_check = true;
    public $force_compile = false;
    public $compile_id = null;
    public $left_delimiter = '{';
    public $right_delimiter = '}';
    public $php_handling = 0;
    public $default_modifiers = [];
    public $autoload_filters = [];
    public $request_vars_order = 'EGPCS';
    public $request_use_auto_globals = true;
    public $compiler_file = 'Smarty_Compiler.class.php';
    public $compiler_class = 'Smarty_Compiler';

    public $caching = 0;
    public $cache_lifetime = 3600;
    public $cache_modified_check = false;
    public $cache_handler_func = null;

    public $security = false;
    public $secure_dir = [];
    public $trusted_dir = [];
    public $security_settings = [
        'PHP_HANDLING' => false,
        'IF_FUNCS' => [
            'array', 'list', 'isset', 'empty', 'count', 'sizeof', 'in_array', 'is_array', 'true', 'false', 'null',
        ],
        'INCLUDE_ANY' => false,
        'PHP_TAGS' => false,
        'MODIFIER_FUNCS' => ['count'],
        'ALLOW_CONSTANTS' => false,
        'ALLOW_SUPER_GLOBALS' => true,
    ];

    public $config_overwrite = true;
    public $config_booleanize = true;
    public $config_read_hidden = false;
    public $config_fix_newlines = true;
    public $config_class = 'Config_File';

    public $error_reporting = null;
    public $debugging = false;
    public $debugging_ctrl = 'NONE';
    public $debug_tpl = '';

    public $_version = '2.6.33';
    public $_tpl_vars = [];
    public $_smarty_vars = null;
    public $_sections = [];
    public $_foreach = [];
    public $_tag_stack = [];
    public $_config = [['vars' => [], 'files' => []]];
    public $_conf_obj = null;
    public $_reg_objects = [];
    public $_plugins = [
        'modifier' => [],
        'function' => [],
        'block' => [],
        'compiler' => [],
        'prefilter' => [],
        'postfilter' => [],
        'outputfilter' => [],
        'resource' => [],
        'insert' => [],
    ];
    public $_filepaths_cache = [];
    public $_compile_id = null;
    public $_inclusion_depth = 0;
    public $_smarty_debug_id = 'SMARTY_DEBUG';
    public $_smarty_debug_info = [];
    public $_smarty_md5 = 'f8d698aea36fcbead2b9d5359ffca76f';
    public $_cache_info = [];
    public $_cache_attrs = [];
    public $_cache_serials = [];
    public $_cache_include = null;
    public $_cache_including = false;
    public $_file_perms = 0644;
    public $_dir_perms = 0771;

    public function __construct()
    {
        self::Smarty();
    }

    /** The constructor by its PHP 4 name, which subclasses call. */
    public function Smarty()
    {
        $this->assign('SCRIPT_NAME', $_SERVER['SCRIPT_NAME'] ?? null);
    }

    public function assign($tpl_var, $value = null)
    {
        if (is_array($tpl_var)) {
            SmartyNative\Classic\assign_all($this, $tpl_var);
        } elseif ($tpl_var != '') {
            $this->_tpl_vars[$tpl_var] = $value;
        }
    }

    public function assign_by_ref($tpl_var, &$value)
    {
        if ($tpl_var != '') {
            $this->_tpl_vars[$tpl_var] = &$value;
        }
    }

    public function append($tpl_var, $value = null, $merge = false)
    {
        SmartyNative\Classic\append($this, $tpl_var, $value, $merge);
    }

    public function append_by_ref($tpl_var, &$value, $merge = false)
    {
        SmartyNative\Classic\append_by_ref($this, $tpl_var, [&$value], $merge);
    }

    public function clear_assign($tpl_var)
    {
        foreach (is_array($tpl_var) ? $tpl_var : [$tpl_var] as $name) {
            unset($this->_tpl_vars[$name]);
        }
    }

    public function clear_all_assign()
    {
        $this->_tpl_vars = [];
    }

    public function &get_template_vars($name = null)
    {
        return $this->elementOrAll($this->_tpl_vars, $name);
    }

    public function &get_config_vars($name = null)
    {
        return $this->elementOrAll($this->_config[0]['vars'], $name);
    }

    public function config_load($file, $section = null, $scope = 'global')
    {
        SmartyNative\Classic\config_load($this, compact('file', 'section', 'scope'));
    }

    public function clear_config($var = null)
    {
        if ($var === null) {
            $this->_config = [['vars' => [], 'files' => []]];
        } else {
            unset($this->_config[0]['vars'][$var]);
        }
    }

    public function register_function($function, $function_impl, $cacheable = true, $cache_attrs = null)
    {
        $this->_plugins['function'][$function] = [$function_impl, null, null, false, $cacheable, $cache_attrs];
    }

    public function unregister_function($function)
    {
        unset($this->_plugins['function'][$function]);
    }

    public function register_block($block, $block_impl, $cacheable = true, $cache_attrs = null)
    {
        $this->_plugins['block'][$block] = [$block_impl, null, null, false, $cacheable, $cache_attrs];
    }

    public function unregister_block($block)
    {
        unset($this->_plugins['block'][$block]);
    }

    public function register_compiler_function($function, $function_impl, $cacheable = true)
    {
        $this->_plugins['compiler'][$function] = [$function_impl, null, null, false, $cacheable];
    }

    public function unregister_compiler_function($function)
    {
        unset($this->_plugins['compiler'][$function]);
    }

    public function register_modifier($modifier, $modifier_impl)
    {
        $this->_plugins['modifier'][$modifier] = [$modifier_impl, null, null, false];
    }

    public function unregister_modifier($modifier)
    {
        unset($this->_plugins['modifier'][$modifier]);
    }

    public function register_prefilter($function)
    {
        $this->_plugins['prefilter'][$this->_get_filter_name($function)] = [$function, null, null, false];
    }

    public function unregister_prefilter($function)
    {
        unset($this->_plugins['prefilter'][$this->_get_filter_name($function)]);
    }

    public function register_postfilter($function)
    {
        $this->_plugins['postfilter'][$this->_get_filter_name($function)] = [$function, null, null, false];
    }

    public function unregister_postfilter($function)
    {
        unset($this->_plugins['postfilter'][$this->_get_filter_name($function)]);
    }

    public function register_outputfilter($function)
    {
        $this->_plugins['outputfilter'][$this->_get_filter_name($function)] = [$function, null, null, false];
    }

    public function unregister_outputfilter($function)
    {
        unset($this->_plugins['outputfilter'][$this->_get_filter_name($function)]);
    }

    public function register_object($object, &$object_impl, $allowed = [], $smarty_args = true, $block_methods = [])
    {
        $this->_reg_objects[$object] = [&$object_impl, (array) $allowed, (bool) $smarty_args, $block_methods];
    }

    public function unregister_object($object)
    {
        unset($this->_reg_objects[$object]);
    }

    public function &get_registered_object($name)
    {
        SmartyNative\Classic\check_registered_object($this, $name);
        return $this->_reg_objects[$name][0];
    }

    public function register_resource($type, $functions)
    {
        SmartyNative\Classic\register_resource($this, $type, $functions);
    }

    public function unregister_resource($type)
    {
        unset($this->_plugins['resource'][$type]);
    }

    public function load_filter($type, $name)
    {
        SmartyNative\Classic\load_filter($this, $type, $name);
    }

    public function fetch($resource_name, $cache_id = null, $compile_id = null, $display = false)
    {
        return SmartyNative\Classic\fetch($this, $resource_name, $cache_id, $compile_id, $display);
    }

    public function display($resource_name, $cache_id = null, $compile_id = null)
    {
        $this->fetch($resource_name, $cache_id, $compile_id, true);
    }

    public function template_exists($tpl_file)
    {
        return SmartyNative\Classic\template_exists($this, $tpl_file);
    }

    public function is_cached($tpl_file, $cache_id = null, $compile_id = null)
    {
        return SmartyNative\Classic\is_cached($this, $tpl_file, $cache_id, $compile_id);
    }

    public function clear_cache($tpl_file = null, $cache_id = null, $compile_id = null, $exp_time = null)
    {
        return SmartyNative\Classic\clear_cache($this, $tpl_file, $cache_id, $compile_id, $exp_time);
    }

    public function clear_all_cache($exp_time = null)
    {
        return $this->clear_cache(null, null, null, $exp_time);
    }

    public function clear_compiled_tpl($tpl_file = null, $compile_id = null, $exp_time = null)
    {
        return SmartyNative\Classic\clear_compiled_tpl($this, $tpl_file, $compile_id, $exp_time);
    }

    public function trigger_error($error_msg, $error_type = E_USER_WARNING)
    {
        trigger_error('Smarty error: ' . htmlentities($error_msg), $error_type);
    }

    public function _trigger_fatal_error(
        $error_msg,
        $tpl_file = null,
        $tpl_line = null,
        $file = null,
        $line = null,
        $error_type = E_USER_ERROR
    ) {
        $place = isset($tpl_file, $tpl_line) ? "[in $tpl_file line $tpl_line]: " : '';
        $origin = isset($file, $line) ? sprintf(' (%s, line %s)', basename($file), $line) : '';
        $this->trigger_error($place . $error_msg . $origin, $error_type);
    }

    public function _smarty_include($params)
    {
        SmartyNative\Classic\smarty_include($this, $params);
    }

    public function _get_plugin_filepath($type, $name)
    {
        return SmartyNative\Classic\get_plugin_filepath($this, $type, $name);
    }

    public function _is_compiled($resource_name, $compile_path)
    {
        return SmartyNative\Classic\is_compiled($this, $resource_name, $compile_path);
    }

    public function _compile_resource($resource_name, $compile_path)
    {
        return SmartyNative\Classic\compile_resource($this, $resource_name, $compile_path);
    }

    /** What it leaves in `$compiled_content` is for `_eval()`. */
    public function _compile_source($resource_name, &$source_content, &$compiled_content, $cache_include_path = null)
    {
        $compiled_content = SmartyNative\Classic\compile_source($this, $resource_name, $source_content);
        return $compiled_content !== null;
    }

    public function _get_compile_path($resource_name)
    {
        return $this->_get_auto_filename($this->compile_dir, $resource_name, $this->_compile_id) . '.php';
    }

    public function _get_auto_filename($auto_base, $auto_source = null, $auto_id = null)
    {
        return SmartyNative\Classic\get_auto_filename($this, $auto_base, $auto_source, $auto_id);
    }

    public function _get_auto_id($cache_id = null, $compile_id = null)
    {
        return isset($cache_id, $compile_id) ? "$cache_id|$compile_id" : $cache_id ?? $compile_id;
    }

    public function _fetch_resource_info(&$params)
    {
        return SmartyNative\Classic\fetch_resource_info($this, [&$params]);
    }

    public function _parse_resource_name(&$params)
    {
        return SmartyNative\Classic\parse_resource_name($this, [&$params]);
    }

    public function _read_file($filename)
    {
        return SmartyNative\Classic\read_file($filename);
    }

    public function _unlink($resource, $exp_time = null)
    {
        return SmartyNative\Classic\unlink($resource, $exp_time);
    }

    public function _dequote($string)
    {
        return SmartyNative\Classic\dequote($string);
    }

    public function _run_mod_handler()
    {
        return SmartyNative\Classic\run_mod_handler($this, ...func_get_args());
    }

    public function _get_filter_name($function)
    {
        return SmartyNative\Classic\get_filter_name($function);
    }

    public function _include($filename, $once = false, $params = null)
    {
        return $once ? include_once $filename : include $filename;
    }

    public function _eval($code, $params = null)
    {
        return eval($code);
    }

    /** Asking for a missing element does not create it. */
    private function &elementOrAll(mixed &$all, mixed $name): mixed
    {
        if ($name === null) {
            return $all;
        }
        if (isset($all[$name])) {
            return $all[$name];
        }
        $missing = null;
        return $missing;
    }

    /**
     * @param mixed $match
     * @return never
     */
    public function _process_compiled_include_callback($match)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $cache_serial
     * @param mixed $count
     * @return never
     */
    public function &_smarty_cache_attrs($cache_serial, $count)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
