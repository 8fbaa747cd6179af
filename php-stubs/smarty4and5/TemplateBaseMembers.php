<?php

namespace SmartyNative\Common;

/** What `Smarty_Internal_TemplateBase` and `Smarty\TemplateBase` have in common. */
trait TemplateBaseMembers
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
}
