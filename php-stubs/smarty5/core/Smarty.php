<?php

namespace Smarty;

/** The engine's settings and registrations, and the way in to rendering. */
class Smarty extends TemplateBase
{
    use \SmartyNative\Common\SmartyMembers;

    /** Replaced by the version of the copy on disk, if there is one. */
    public const SMARTY_VERSION = '5.8.4';

    // From the trait: CACHING_OFF to $captures

    /** @var array<string, object> What `getRuntime()` has handed out. */
    private $runtimes = [];

    /** @var string */
    public $security_class = Security::class;

    /** @var array */
    public $_resource_handlers = [];

    /** @var array */
    public $_cacheresource_handlers = [];

    /** @var string */
    private $left_delimiter = '{';

    /** @var string */
    private $right_delimiter = '}';

    /** @var callable|null */
    private $default_plugin_handler_func = null;

    /** @var Extension\ExtensionInterface[]|null Null stands for the three default ones. */
    private $extensions = null;

    /** @var array Callables by type and name. */
    private $registered_filters = [];

    /** @var Cacheresource\Base|null Null stands for the file cache. */
    private $cacheResource = null;

    /** @var array */
    private $registered_cache_resources = [];

    /** @var string */
    private $_caching_type = 'file';

    public function __construct()
    {
        $this->start_time = microtime(true);
        if (self::$_CHARSET !== 'UTF-8') {
            self::$_UTF8_MODIFIER = '';
        }
    }

    /** @return $this */
    public function getSmarty()
    {
        return $this;
    }

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @return string
     */
    public function fetch($template = null, $cache_id = null, $compile_id = null)
    {
        return \SmartyNative\fetch($this, $template, $cache_id, $compile_id);
    }

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     */
    public function display($template = null, $cache_id = null, $compile_id = null)
    {
        \SmartyNative\display($this, $template, $cache_id, $compile_id);
    }

    /**
     * @param string|object|null $template
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @return bool
     */
    public function isCached($template = null, $cache_id = null, $compile_id = null)
    {
        return \SmartyNative\is_cached($this, $template, $cache_id, $compile_id);
    }

    /**
     * @param string $template_name
     * @param string|object|array|null $cache_id
     * @param string|null $compile_id
     * @param Data|null $parent
     */
    public function createTemplate($template_name, $cache_id = null, $compile_id = null, $parent = null): Template
    {
        return \SmartyNative\create_template($this, $template_name, $cache_id, $compile_id, $parent);
    }

    /**
     * @param string $resource_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param Data|null $parent
     * @param int|null $caching
     * @param int|null $cache_lifetime
     */
    public function doCreateTemplate(
        $resource_name,
        $cache_id = null,
        $compile_id = null,
        $parent = null,
        $caching = null,
        $cache_lifetime = null,
        bool $isConfig = false,
        array $data = []
    ): Template {
        return \SmartyNative\do_create_template(
            $this,
            $resource_name,
            $cache_id,
            $compile_id,
            $parent,
            $caching,
            $cache_lifetime,
            $isConfig,
            $data
        );
    }

    // From the trait: templateExists() to testInstall()

    /**
     * @param string $new_template_dir
     * @param bool $is_config
     * @return $this
     */
    public function prependTemplateDir($new_template_dir, $is_config = false)
    {
        $others = $is_config ? $this->config_dir : $this->template_dir;
        $this->setTemplateDir([$new_template_dir, ...$others], $is_config);
        return $this;
    }

    public function getExtensions(): array
    {
        return $this->extensions ??= [
            new Extension\CoreExtension(),
            new Extension\DefaultExtension(),
            new Extension\BCPluginsAdapter($this),
        ];
    }

    public function addExtension(Extension\ExtensionInterface $extension)
    {
        $this->extensions = [...self::getExtensions(), $extension];
    }

    public function setExtensions(array $extensions): void
    {
        $this->extensions = $extensions;
    }

    /** @return callable|null */
    public function getModifierCallback(string $modifierName)
    {
        $callback = \SmartyNative\ask_extensions($this, 'getModifierCallback', $modifierName);
        return $callback ? [new Extension\CallbackWrapper($modifierName, $callback), 'handle'] : null;
    }

    public function getModifierCompiler(string $modifier): ?Compile\Modifier\ModifierCompilerInterface
    {
        return \SmartyNative\ask_extensions($this, 'getModifierCompiler', $modifier);
    }

    public function getFunctionHandler(string $functionName): ?FunctionHandler\FunctionHandlerInterface
    {
        return \SmartyNative\ask_extensions($this, 'getFunctionHandler', $functionName);
    }

    public function getBlockHandler(string $blockTagName): ?BlockHandler\BlockHandlerInterface
    {
        return \SmartyNative\ask_extensions($this, 'getBlockHandler', $blockTagName);
    }

    /**
     * @param string $type
     * @param string $name
     * @param callable|string $callback
     * @param bool $cacheable
     * @return $this
     */
    public function registerPlugin($type, $name, $callback, $cacheable = true)
    {
        \SmartyNative\register_plugin($this, $type, $name, $callback, $cacheable);
        return $this;
    }

    /**
     * @param string $type
     * @param string $name
     */
    public function getRegisteredPlugin($type, $name): ?array
    {
        return $this->registered_plugins[$type][$name] ?? null;
    }

    /**
     * @param string $type
     * @param string $name
     * @return $this
     */
    public function unregisterPlugin($type, $name)
    {
        unset($this->registered_plugins[$type][$name]);
        return $this;
    }

    /**
     * @param string|string[] $plugins_dir
     * @return $this
     */
    public function addPluginsDir($plugins_dir)
    {
        trigger_error(
            'Using Smarty::addPluginsDir() to load plugins is deprecated and will be removed in a future '
            . 'release. Use Smarty::addExtension() to add an extension or Smarty::registerPlugin to quickly '
            . 'register a plugin using a callback function.',
            E_USER_DEPRECATED
        );
        \SmartyNative\register_plugins_from($this, $plugins_dir);
        return $this;
    }

    /** @return array */
    public function getPluginsDir()
    {
        trigger_error(
            'Using Smarty::getPluginsDir() is deprecated and will be removed in a future release. It will '
            . 'always return an empty array.',
            E_USER_DEPRECATED
        );
        return [];
    }

    /**
     * @param string|string[] $plugins_dir
     * @return $this
     */
    public function setPluginsDir($plugins_dir)
    {
        trigger_error(
            'Using Smarty::getPluginsDir() is deprecated and will be removed in a future release. For now, it '
            . 'will remove the DefaultExtension from the extensions list and proceed to call '
            . 'Smartyy::addPluginsDir..',
            E_USER_DEPRECATED
        );
        $isKept = static fn ($extension) => !$extension instanceof Extension\DefaultExtension;
        $this->extensions = array_filter(self::getExtensions(), $isKept);
        return $this->addPluginsDir($plugins_dir);
    }

    /**
     * @param callable $callback
     * @return $this
     */
    public function registerDefaultPluginHandler($callback)
    {
        trigger_error(
            'Using Smarty::registerDefaultPluginHandler() is deprecated and will be removed in a future '
            . 'release. Please rewrite your plugin handler as an extension.',
            E_USER_DEPRECATED
        );
        \SmartyNative\register_default_plugin_handler($this, $callback);
        return $this;
    }

    public function hasRuntime(string $type): bool
    {
        return isset($this->runtimes[$type]) || match ($type) {
            'Capture' => (bool) $this->captures,
            'TplFunction' => (bool) $this->tplFunctions,
            default => false,
        };
    }

    /** @return object */
    public function getRuntime(string $type)
    {
        return $this->runtimes[$type] ??= match ($type) {
            'Capture' => new Runtime\CaptureRuntime(),
            'DefaultPluginHandler' => new Runtime\DefaultPluginHandlerRuntime($this->getDefaultPluginHandlerFunc()),
            'Foreach' => new Runtime\ForeachRuntime(),
            'Inheritance' => new Runtime\InheritanceRuntime(),
            'TplFunction' => new Runtime\TplFunctionRuntime(),
            default => throw new Exception("Trying to load invalid runtime $type"),
        };
    }

    public function getDefaultPluginHandlerFunc(): ?callable
    {
        return $this->default_plugin_handler_func;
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
     * @param string|callable $name
     * @return $this
     */
    public function unregisterFilter($type, $name)
    {
        \SmartyNative\unregister_filter($this, $type, $name);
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

    /**
     * @param string $type
     * @param string $name
     * @return $this
     */
    public function unloadFilter($type, $name)
    {
        trigger_error(
            'Using Smarty::unloadFilter() to unload filters is deprecated and will be removed in a future '
            . 'release. Use Smarty::addExtension() to add an extension or Smarty::(un)registerFilter to quickly '
            . '(un)register a filter using a callback function.',
            E_USER_DEPRECATED
        );
        return $this->unregisterFilter($type, $name);
    }

    /**
     * @param string $source
     * @return string
     */
    public function runPreFilters($source, Template $template)
    {
        return \SmartyNative\run_filters($this, 'pre', $source, $template);
    }

    /**
     * @param string $code
     * @return string
     */
    public function runPostFilters($code, Template $template)
    {
        return \SmartyNative\run_filters($this, 'post', $code, $template);
    }

    /**
     * @param string $content
     * @return string
     */
    public function runOutputFilters($content, Template $template)
    {
        return \SmartyNative\run_filters($this, 'output', $content, $template);
    }

    /** @return string[] */
    public function getDefaultModifiers()
    {
        return $this->default_modifiers;
    }

    /**
     * @param string|string[] $modifiers
     * @return $this
     */
    public function addDefaultModifiers($modifiers)
    {
        $this->default_modifiers = array_merge($this->default_modifiers, (array) $modifiers);
        return $this;
    }

    /**
     * @param string|string[] $modifiers
     * @return $this
     */
    public function setDefaultModifiers($modifiers)
    {
        $this->default_modifiers = (array) $modifiers;
        return $this;
    }

    public function getCacheResource(): Cacheresource\Base
    {
        return $this->cacheResource ??= new Cacheresource\File();
    }

    public function setCacheResource(Cacheresource\Base $cacheResource): void
    {
        $this->cacheResource = $cacheResource;
    }

    /** @param bool $cache_modified_check */
    public function setCacheModifiedCheck($cache_modified_check): void
    {
        $this->cache_modified_check = (bool) $cache_modified_check;
    }

    public function getCachingType(): string
    {
        trigger_error(
            'Using Smarty::getCachingType() is deprecated and will be removed in a future release.',
            E_USER_DEPRECATED
        );
        return $this->_caching_type;
    }

    /** @param string $type */
    public function setCachingType($type)
    {
        trigger_error(
            'Using Smarty::setCachingType() is deprecated and will be removed in a future release. Use '
            . 'Smarty::setCacheResource() instead.',
            E_USER_DEPRECATED
        );
        $this->_caching_type = $type;
        $this->followCachingType();
    }

    /**
     * @param string $name
     * @return $this
     */
    public function registerCacheResource($name, Cacheresource\Base $resource_handler)
    {
        trigger_error(
            'Using Smarty::registerCacheResource() is deprecated and will be removed in a future release. Use '
            . 'Smarty::setCacheResource() instead.',
            E_USER_DEPRECATED
        );
        $this->registered_cache_resources[$name] = $resource_handler;
        $this->followCachingType();
        return $this;
    }

    /**
     * @param string $name
     * @return $this
     */
    public function unregisterCacheResource($name)
    {
        trigger_error(
            'Using Smarty::unregisterCacheResource() is deprecated and will be removed in a future release.',
            E_USER_DEPRECATED
        );
        unset($this->registered_cache_resources[$name]);
        return $this;
    }

    /**
     * @param string|null $template_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public function clearCache($template_name, $cache_id = null, $compile_id = null, $exp_time = null)
    {
        return \SmartyNative\clear_cache($this, $template_name, $cache_id, $compile_id, $exp_time);
    }

    /**
     * @param int|null $exp_time
     * @return int
     */
    public function clearAllCache($exp_time = null)
    {
        return \SmartyNative\clear_all_cache($this, $exp_time);
    }

    /**
     * @param string|null $resource_name
     * @param string|null $compile_id
     * @param int|null $exp_time
     * @return int
     */
    public function clearCompiledTemplate($resource_name = null, $compile_id = null, $exp_time = null)
    {
        return \SmartyNative\clear_compiled_template($this, $resource_name, $compile_id, $exp_time);
    }

    /**
     * @param string $extension
     * @param bool $force_compile
     * @param int $time_limit
     * @param int|null $max_errors
     * @return int
     */
    public function compileAllTemplates(
        $extension = '.tpl',
        $force_compile = false,
        $time_limit = 0,
        $max_errors = null
    ) {
        return $this->compileAll($extension, $force_compile, $time_limit, $max_errors);
    }

    /**
     * @param string $extension
     * @param bool $force_compile
     * @param int $time_limit
     * @param int|null $max_errors
     * @return int
     */
    public function compileAllConfig($extension = '.conf', $force_compile = false, $time_limit = 0, $max_errors = null)
    {
        return $this->compileAll($extension, $force_compile, $time_limit, $max_errors, true);
    }

    /**
     * @param string $_filepath
     * @param string $_contents
     * @return bool
     */
    public function writeFile($_filepath, $_contents)
    {
        return \SmartyNative\write_file($_filepath, $_contents);
    }

    /**
     * @param string $extension
     * @param bool $force_compile
     * @param int $time_limit
     * @param int|null $max_errors
     * @param bool $isConfig
     * @return int
     */
    protected function compileAll($extension, $force_compile, $time_limit, $max_errors, $isConfig = false)
    {
        return \SmartyNative\compile_all($this, $extension, $force_compile, $time_limit, $max_errors, $isConfig)
            ?? exit(1);
    }

    private function followCachingType(): void
    {
        $builtIn = $this->_caching_type === 'file' ? new Cacheresource\File() : null;
        if ($resource = $this->registered_cache_resources[$this->_caching_type] ?? $builtIn) {
            $this->setCacheResource($resource);
        }
    }

    /**
     * @param mixed $content
     * @return never
     */
    public function cacheModifiedCheck(Template\Cached $cached, Template $_template, $content)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
