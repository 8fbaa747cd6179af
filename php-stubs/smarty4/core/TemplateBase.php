<?php

/** What a template has in common with the Smarty object. Registrations always go to the latter. */
abstract class Smarty_Internal_TemplateBase extends Smarty_Internal_Data
{
    use \SmartyNative\Common\TemplateBaseMembers;

    // From the trait: $cache_id to $tplFunctions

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

    // From the trait: setCompileCheck() to registerObject()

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
