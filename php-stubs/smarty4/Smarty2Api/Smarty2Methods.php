<?php

namespace SmartyNative;

/** Smarty 2's method names, in terms of the later ones. */
trait Smarty2Methods
{
    /**
     * @param string|array $tpl_var
     * @param mixed $value
     */
    public function assign_by_ref($tpl_var, &$value)
    {
        $this->assignByRef($tpl_var, $value);
    }

    /**
     * @param string|array $tpl_var
     * @param mixed $value
     * @param bool $merge
     */
    public function append_by_ref($tpl_var, &$value, $merge = false)
    {
        $this->appendByRef($tpl_var, $value, $merge);
    }

    /**
     * @param string|null $name
     * @return mixed
     */
    public function get_template_vars($name = null)
    {
        return $this->getTemplateVars($name);
    }

    /** @param string|array $tpl_var */
    public function clear_assign($tpl_var)
    {
        $this->clearAssign($tpl_var);
    }

    public function clear_all_assign()
    {
        $this->clearAllAssign();
    }

    /**
     * @param string $file
     * @param string|null $section
     * @param string $scope
     */
    public function config_load($file, $section = null, $scope = 'global')
    {
        $this->configLoad($file, $section);
    }

    /**
     * @param string|null $name
     * @return mixed
     */
    public function get_config_vars($name = null)
    {
        return $this->getConfigVars($name);
    }

    /** @param string|null $var */
    public function clear_config($var = null)
    {
        $this->clearConfig($var);
    }

    /**
     * @param string $name
     * @param callable $callback
     * @param bool $cacheable
     * @param string[]|null $cache_attrs
     */
    public function register_function($name, $callback, $cacheable = true, $cache_attrs = null)
    {
        $this->registerPlugin('function', $name, $callback, $cacheable, $cache_attrs);
    }

    /**
     * @param string $name
     * @param callable $callback
     * @param bool $cacheable
     * @param string[]|null $cache_attrs
     */
    public function register_block($name, $callback, $cacheable = true, $cache_attrs = null)
    {
        $this->registerPlugin('block', $name, $callback, $cacheable, $cache_attrs);
    }

    /**
     * @param string $name
     * @param callable $callback
     * @param bool $cacheable
     */
    public function register_compiler_function($name, $callback, $cacheable = true)
    {
        $this->registerPlugin('compiler', $name, $callback, $cacheable);
    }

    /**
     * @param string $name
     * @param callable $callback
     */
    public function register_modifier($name, $callback)
    {
        $this->registerPlugin('modifier', $name, $callback);
    }

    /** @param string $name */
    public function unregister_function($name)
    {
        $this->unregisterPlugin('function', $name);
    }

    /** @param string $name */
    public function unregister_block($name)
    {
        $this->unregisterPlugin('block', $name);
    }

    /** @param string $name */
    public function unregister_compiler_function($name)
    {
        $this->unregisterPlugin('compiler', $name);
    }

    /** @param string $name */
    public function unregister_modifier($name)
    {
        $this->unregisterPlugin('modifier', $name);
    }

    /**
     * @param string $name
     * @param object $object
     * @param string[] $allowed
     * @param bool $format
     * @param string[] $block_methods
     */
    public function register_object($name, $object, $allowed = [], $format = true, $block_methods = [])
    {
        $this->registerObject($name, $object, $allowed, $format, $block_methods);
    }

    /**
     * @param string $name
     * @return object
     */
    public function get_registered_object($name)
    {
        return $this->getRegisteredObject($name);
    }

    /** @param string $name */
    public function unregister_object($name)
    {
        $this->unregisterObject($name);
    }

    /**
     * @param string $type
     * @param \Smarty_Resource $handler
     */
    public function register_resource($type, $handler)
    {
        $this->registerResource($type, $handler);
    }

    /** @param string $type */
    public function unregister_resource($type)
    {
        $this->unregisterResource($type);
    }

    /**
     * @param string $type
     * @param string $name
     */
    public function load_filter($type, $name)
    {
        $this->loadFilter($type, $name);
    }

    /** @param callable $callback */
    public function register_prefilter($callback)
    {
        $this->registerFilter('pre', $callback);
    }

    /** @param callable $callback */
    public function register_postfilter($callback)
    {
        $this->registerFilter('post', $callback);
    }

    /** @param callable $callback */
    public function register_outputfilter($callback)
    {
        $this->registerFilter('output', $callback);
    }

    /** @param callable $callback */
    public function unregister_prefilter($callback)
    {
        $this->unregisterFilter('pre', $callback);
    }

    /** @param callable $callback */
    public function unregister_postfilter($callback)
    {
        $this->unregisterFilter('post', $callback);
    }

    /** @param callable $callback */
    public function unregister_outputfilter($callback)
    {
        $this->unregisterFilter('output', $callback);
    }

    /**
     * @param string $tpl_file
     * @return bool
     */
    public function template_exists($tpl_file)
    {
        return $this->templateExists($tpl_file);
    }

    /**
     * @param string $tpl_file
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @return bool
     */
    public function is_cached($tpl_file, $cache_id = null, $compile_id = null)
    {
        return $this->isCached($tpl_file, $cache_id, $compile_id);
    }

    /**
     * @param string|null $tpl_file
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public function clear_cache($tpl_file = null, $cache_id = null, $compile_id = null, $exp_time = null)
    {
        return $this->clearCache($tpl_file, $cache_id, $compile_id, $exp_time);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clear_all_cache($exp_time = null)
    {
        return $this->clearCache(null, null, null, $exp_time);
    }

    /**
     * @param string|null $tpl_file
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public function clear_compiled_tpl($tpl_file = null, $compile_id = null, $exp_time = null)
    {
        return $this->clearCompiledTemplate($tpl_file, $compile_id, $exp_time);
    }

    /**
     * @param string $error_msg
     * @param int $error_type
     */
    public function trigger_error($error_msg, $error_type = E_USER_WARNING)
    {
        trigger_error("Smarty error: $error_msg", $error_type);
    }
}
