<?php

/** One use of a template, with its variables. It passes unknown methods and properties on to its Smarty object. */
#[\AllowDynamicProperties]
class Smarty_Internal_Template extends Smarty_Internal_TemplateBase
{
    use \SmartyNative\Common\TemplateMembers;

    /** @var array */
    public static $tplObjCache = [];

    /** @var array */
    public static $isCacheTplObj = [];

    /** @var array */
    public static $subTplInfo = [];

    /** @var int */
    public $_objType = 2;

    /** @var Smarty|null */
    public $smarty = null;

    /** @var Smarty_Template_Source|null */
    public $source = null;

    /** @var object|null */
    public $inheritance = null;

    // From the trait: $template_resource to $templateId

    /** @var bool|null */
    public $mustCompile = null;

    /** @var int */
    public $scope = 0;

    /** @var bool */
    public $isRenderingCache = false;

    // From the trait: $startRenderCallbacks to $endRenderCallbacks

    /** @var Smarty_Template_Compiled|null Behind the property `compiled`. */
    private $compiledObject = null;

    /** @var Smarty_Template_Cached|null Behind the property `cached`. */
    private $cachedObject = null;

    /** @var object|null Behind the property `compiler`. */
    private $compilerObject = null;

    /**
     * @param string $template_resource
     * @param string|null $_cache_id
     * @param string|null $_compile_id
     * @param int|null $_caching
     * @param int|null $_cache_lifetime
     * @param bool $_isConfig
     */
    public function __construct(
        $template_resource,
        Smarty $smarty,
        ?Smarty_Internal_Data $_parent = null,
        $_cache_id = null,
        $_compile_id = null,
        $_caching = null,
        $_cache_lifetime = null,
        $_isConfig = false
    ) {
        \SmartyNative\template_init(
            $this,
            $template_resource,
            $smarty,
            $_parent,
            $_cache_id,
            $_compile_id,
            $_caching,
            $_cache_lifetime,
            $_isConfig
        );
    }

    public function __destruct()
    {
        if ($this->cachedObject?->is_locked && $this->smarty->cache_locking) {
            $this->cachedObject->handler->releaseLock($this->smarty, $this->cachedObject);
        }
    }

    /**
     * @param string $name
     * @param array $args
     * @return mixed
     */
    public function __call($name, $args)
    {
        return method_exists($this->smarty, $name) ? $this->smarty->$name(...$args) : parent::__call($name, $args);
    }

    /**
     * @param string $property_name
     * @return mixed
     */
    public function __get($property_name)
    {
        return match ($property_name) {
            'compiled' => \SmartyNative\get_compiled($this, false),
            'cached' => \SmartyNative\get_cached($this, false),
            'compiler' => \SmartyNative\running_compiler($this) ?? $this->compilerObject ??= $this->newCompiler(),
            default => property_exists($this->smarty, $property_name)
                ? $this->smarty->$property_name
                : throw new SmartyException("template property '$property_name' does not exist."),
        };
    }

    /**
     * @param string $property_name
     * @param mixed $value
     */
    public function __set($property_name, $value)
    {
        match (true) {
            property_exists(self::class, "{$property_name}Object") => $this->{"{$property_name}Object"} = $value,
            $property_name === 'ext' => \SmartyNative\refuse_internal('A replaced ' . self::class . '::$ext'),
            property_exists($this->smarty, $property_name) => $this->smarty->$property_name = $value,
            default => throw new SmartyException("invalid template property '$property_name'."),
        };
    }

    /**
     * @param string $property_name
     * @return bool
     */
    public function __isset($property_name)
    {
        // Upstream has no such method, so its `??` goes straight to __get().
        return property_exists(self::class, "{$property_name}Object")
            ? isset($this->{"{$property_name}Object"})
            : ($property_name === 'ext' || \SmartyNative\is_reading()) && isset($this->smarty->$property_name);
    }

    /** @param string $property_name */
    public function __unset($property_name)
    {
        if (property_exists(self::class, "{$property_name}Object")) {
            $this->{"{$property_name}Object"} = null;
        }
    }

    /**
     * @param bool $no_output_filter
     * @param bool|null $display
     */
    public function render($no_output_filter = true, $display = null)
    {
        return \SmartyNative\render_template($this, $no_output_filter, $display);
    }

    /** Is called when a template's compiled form has been loaded. */
    public function _subTemplateRegister()
    {
    }

    /**
     * @param string $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $caching
     * @param int|null $cache_lifetime
     * @param array $data
     * @param int|null $scope
     * @param bool $forceTplCache
     * @param string|null $uid
     * @param string|null $content_func
     */
    public function _subTemplateRender(
        $template,
        $cache_id,
        $compile_id,
        $caching,
        $cache_lifetime,
        $data,
        $scope,
        $forceTplCache,
        $uid = null,
        $content_func = null
    ) {
        \SmartyNative\sub_template_render(
            $this,
            $template,
            $cache_id,
            $compile_id,
            $caching,
            $cache_lifetime,
            $data,
            $scope,
            $content_func
        );
    }

    // From the trait: _isSubTpl()

    /**
     * @param string $varName
     * @param mixed $value
     * @param bool $nocache
     * @param int $scope
     */
    public function _assignInScope($varName, $value, $nocache = false, $scope = 0)
    {
        \SmartyNative\assign_in_scope($this, $varName, $value, $nocache, $scope);
    }

    /** @param array[] $plugins */
    public function _checkPlugins($plugins)
    {
        \SmartyNative\check_plugins($this, $plugins);
    }

    /** @return string */
    public function _getTemplateId()
    {
        return $this->templateId
            ??= $this->smarty->_getTemplateId($this->template_resource, $this->cache_id, $this->compile_id);
    }

    // From the trait: compileTemplateSource() to writeCachedContent()

    /** @param bool $force */
    public function loadCompiled($force = false)
    {
        \SmartyNative\get_compiled($this, $force);
    }

    /** @param bool $force */
    public function loadCached($force = false)
    {
        \SmartyNative\get_cached($this, $force);
    }

    public function loadCompiler()
    {
        $this->compilerObject = $this->newCompiler();
    }

    public function _loadInheritance()
    {
        $this->inheritance ??= new Smarty_Internal_Runtime_Inheritance();
    }

    public function _cleanUp()
    {
        $this->startRenderCallbacks = $this->endRenderCallbacks = [];
        $this->inheritance = null;
    }

    /** @return never */
    public function capture_error()
    {
        throw new SmartyException("Not matching {capture} open/close in '$this->template_resource'");
    }

    /**
     * @param mixed $properties
     * @param mixed $cache
     * @return never
     */
    public function _decodeProperties(Smarty_Internal_Template $tpl, $properties, $cache = false)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    private function newCompiler(): object
    {
        $source = $this->source;
        $class = $source->compiler_class;
        return new $class($source->template_lexer_class, $source->template_parser_class, $this->smarty);
    }
}
