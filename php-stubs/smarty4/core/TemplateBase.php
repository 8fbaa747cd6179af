<?php

/** What a template has in common with the Smarty object. Registrations always go to the latter. */
abstract class Smarty_Internal_TemplateBase extends Smarty_Internal_Data
{
    /** @var string|null */
    public $cache_id = null;

    /** @var string|null */
    public $compile_id = null;

    /** @var int|bool One of the CACHING constants. */
    public $caching = 0;

    /** @var int|bool One of the COMPILECHECK constants. */
    public $compile_check = 1;

    /** @var int */
    public $cache_lifetime = 3600;

    /** @var array */
    public $tplFunctions = [];

    /** @var array */
    public $_cache = [];

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param object|array|null $parent
     * @return string
     */
    public function fetch($template = null, $cache_id = null, $compile_id = null, $parent = null)
    {
        return \SmartyNative\fetch($this, $template, $cache_id, $compile_id, $parent);
    }

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param object|array|null $parent
     */
    public function display($template = null, $cache_id = null, $compile_id = null, $parent = null)
    {
        \SmartyNative\display($this, $template, $cache_id, $compile_id, $parent);
    }

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param object|array|null $parent
     * @return bool
     */
    public function isCached($template = null, $cache_id = null, $compile_id = null, $parent = null)
    {
        return \SmartyNative\is_cached($this, $template, $cache_id, $compile_id, $parent);
    }

    /** @param int|bool $compile_check */
    public function setCompileCheck($compile_check)
    {
        $this->compile_check = (int) $compile_check;
    }

    /** @param int|bool $caching */
    public function setCaching($caching)
    {
        $this->caching = (int) $caching;
    }

    /** @param int $cache_lifetime */
    public function setCacheLifetime($cache_lifetime)
    {
        $this->cache_lifetime = $cache_lifetime;
    }

    /** @param string|null $compile_id */
    public function setCompileId($compile_id)
    {
        $this->compile_id = $compile_id;
    }

    /** @param string|null $cache_id */
    public function setCacheId($cache_id)
    {
        $this->cache_id = $cache_id;
    }

    /**
     * @param string $object_name
     * @param object $object
     * @param string[] $allowed_methods_properties
     * @param bool $format
     * @param string[] $block_methods
     * @return $this
     */
    public function registerObject(
        $object_name,
        $object,
        $allowed_methods_properties = [],
        $format = true,
        $block_methods = []
    ) {
        \SmartyNative\register_object(
            $this,
            $object_name,
            $object,
            $allowed_methods_properties,
            $format,
            $block_methods
        );
        return $this;
    }

    /**
     * @param string $type
     * @param string $name
     * @param callable $callback
     * @param bool $cacheable
     * @param string[]|null $cache_attr
     * @return $this
     */
    public function registerPlugin($type, $name, $callback, $cacheable = true, $cache_attr = null)
    {
        \SmartyNative\register_plugin($this, $type, $name, $callback, $cacheable, $cache_attr);
        return $this;
    }

    /**
     * @param string $type
     * @param callable $callback
     * @param string|null $name
     * @return $this
     */
    public function registerFilter($type, $callback, $name = null)
    {
        \SmartyNative\register_filter($this, $type, $callback, $name);
        return $this;
    }

    /**
     * @param string $type
     * @param string $name
     * @return bool
     */
    public function loadFilter($type, $name)
    {
        return \SmartyNative\load_filter($this, $type, $name);
    }
}
