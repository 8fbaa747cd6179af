<?php

/** Reads config files for applications that use it directly. */
class Config_File
{
    public $overwrite = true;
    public $booleanize = true;
    public $read_hidden = true;
    public $fix_newlines = true;
    public $_config_path = '';
    public $_config_data = [];

    public function __construct($config_path = null)
    {
        $this->set_path($config_path);
    }

    public function set_path($config_path)
    {
        if (is_string($config_path) && is_dir($config_path)) {
            $this->_config_path = str_ends_with($config_path, '/') ? $config_path : "$config_path/";
        } elseif ($config_path) {
            $this->_trigger_error_msg("Bad config file path '$config_path'");
        }
    }

    public function get($file_name, $section_name = null, $var_name = null)
    {
        if (!$file_name) {
            return $this->_trigger_error_msg('Empty config file name');
        }
        $path = $this->_config_path . $file_name;
        isset($this->_config_data[$path]) || $this->load_file($path, false);
        $variables = $this->variables($path, $section_name);
        return $var_name ? $variables[$var_name] ?? ($section_name ? [] : null) : $variables;
    }

    public function &get_key($config_key)
    {
        $value = $this->get(...explode('/', $config_key, 3));
        return $value;
    }

    public function get_file_names()
    {
        return array_keys($this->_config_data);
    }

    public function get_section_names($file_name)
    {
        $path = $this->_config_path . $file_name;
        return $this->knows($path) ? array_keys($this->_config_data[$path]['sections']) : null;
    }

    public function get_var_names($file_name, $section = null)
    {
        if (!$file_name) {
            return $this->_trigger_error_msg('Empty config file name');
        }
        return $this->knows($file_name) ? array_keys($this->variables($file_name, $section)) : null;
    }

    public function clear($file_name = null)
    {
        if ($file_name === null) {
            $this->_config_data = [];
        } elseif (isset($this->_config_data[$file_name])) {
            $this->_config_data[$file_name] = [];
        }
    }

    public function load_file($file_name, $prepend_path = true)
    {
        $path = ($prepend_path ? $this->_config_path : '') . $file_name;
        $contents = SmartyNative\Classic\read_file($path);
        if ($contents === false) {
            $this->_trigger_error_msg("Could not open config file '$path'");
        }
        return $contents !== false && $this->set_file_contents($path, $contents);
    }

    public function set_file_contents($config_file, $contents)
    {
        $this->_config_data[$config_file] = $this->parse_contents($contents);
        return true;
    }

    public function parse_contents($contents)
    {
        return SmartyNative\Classic\parse_config($this, $contents);
    }

    public function _trigger_error_msg($error_msg, $error_type = E_USER_WARNING)
    {
        trigger_error("Config_File error: $error_msg", $error_type);
    }

    /**
     * @param mixed $container
     * @param mixed $var_name
     * @param mixed $var_value
     * @param mixed $booleanize
     * @return never
     */
    public function _set_config_var(&$container, $var_name, $var_value, $booleanize)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    private function knows(string $path): bool
    {
        isset($this->_config_data[$path]) || $this->_trigger_error_msg("Unknown config file '$path'");
        return isset($this->_config_data[$path]);
    }

    private function variables(string $path, mixed $section): array
    {
        $file = $this->_config_data[$path] ?? [];
        return ($section ? $file['sections'][$section] ?? [] : $file)['vars'] ?? [];
    }
}
