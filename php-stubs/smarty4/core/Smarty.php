<?php

/** The engine's settings and registrations, and the way in to rendering. */
class Smarty extends Smarty_Internal_TemplateBase
{
    use \SmartyNative\Common\SmartyMembers;

    /** Replaced by the version of the copy on disk, if there is one. */
    public const SMARTY_VERSION = '4.5.7';
    public const SCOPE_LOCAL = 1;
    public const SCOPE_PARENT = 2;
    public const SCOPE_TPL_ROOT = 4;
    public const SCOPE_ROOT = 8;
    public const SCOPE_SMARTY = 16;
    public const SCOPE_GLOBAL = 32;

    // From the trait: CACHING_OFF to COMPILECHECK_ON

    public const COMPILECHECK_CACHEMISS = 2;
    public const DEBUG_OFF = 0;
    public const DEBUG_ON = 1;
    public const DEBUG_INDIVIDUAL = 2;

    /** @var array<string, Smarty_Variable> */
    public static $global_tpl_vars = [];

    /** @var bool */
    public static $_MBSTRING = true;

    // From the trait: $_CHARSET to $captures

    /** @var int */
    public $_objType = 1;

    /** @var string */
    public $left_delimiter = '{';

    /** @var string */
    public $right_delimiter = '}';

    /** @var bool */
    public $use_include_path = false;

    /** @var bool */
    public $allow_ambiguous_resources = false;

    /** @var bool */
    public $allow_php_templates = false;

    /** @var bool */
    public $extends_recursion = true;

    /** @var string */
    public $security_class = 'Smarty_Security';

    /** @var string */
    public $caching_type = 'file';

    /** @var callable|null */
    public $default_plugin_handler_func = null;

    /** @var array Callables by type and name. */
    public $registered_filters = [];

    /** @var array */
    public $autoload_filters = [];

    /** @var array */
    public $registered_cache_resources = [];

    /** @var string|null */
    public $_current_file = null;

    /** @var Smarty_Internal_Extension_Handler|null */
    public $ext = null;

    /** @var bool */
    public $_pluginsDirNormalized = false;

    /** @var array */
    protected $plugins_dir = [];

    /** @var array */
    protected $obsoleteProperties = [
        'resource_caching',
        'template_resource_caching',
        'direct_access_security',
        '_dir_perms',
        '_file_perms',
        'plugin_search_order',
        'inheritance_merge_compiled_includes',
        'resource_cache_mode',
    ];

    /** @var array The properties that stand for a getter and a setter. */
    protected $accessMap = [
        'template_dir' => 'TemplateDir',
        'config_dir' => 'ConfigDir',
        'plugins_dir' => 'PluginsDir',
        'compile_dir' => 'CompileDir',
        'cache_dir' => 'CacheDir',
    ];

    public function __construct()
    {
        $this->_clearTemplateCache();
        $this->ext = new Smarty_Internal_Extension_Handler();
        $this->start_time = microtime(true);
        if (function_exists('mb_internal_encoding')) {
            mb_internal_encoding(self::$_CHARSET);
        }
        if (self::$_CHARSET !== 'UTF-8') {
            self::$_UTF8_MODIFIER = '';
        }
        if (isset($_SERVER['SCRIPT_NAME'])) {
            self::$global_tpl_vars['SCRIPT_NAME'] = new Smarty_Variable($_SERVER['SCRIPT_NAME']);
        }
    }

    /**
     * @param string $name
     * @return mixed
     */
    public function __get($name)
    {
        return \SmartyNative\get_magic_property($this, $name);
    }

    /**
     * @param string $name
     * @param mixed $value
     */
    public function __set($name, $value)
    {
        if (\SmartyNative\set_magic_property($this, $name, $value)) {
            $this->$name = $value;
        }
    }

    /** @return $this */
    public function _getSmartyObj()
    {
        return $this;
    }

    /**
     * @param string $template
     * @param string|object|array|null $cache_id
     * @param string|null $compile_id
     * @param object|array|null $parent
     * @param bool $do_clone
     * @return Smarty_Internal_Template
     */
    public function createTemplate($template, $cache_id = null, $compile_id = null, $parent = null, $do_clone = true)
    {
        return \SmartyNative\create_template($this, $template, $cache_id, $compile_id, $parent, $do_clone);
    }

    /**
     * @param string $template_name
     * @param string|null $cache_id
     * @param string|null $compile_id
     * @param int|null $caching
     * @return string
     */
    public function _getTemplateId(
        $template_name,
        $cache_id = null,
        $compile_id = null,
        $caching = null,
        ?Smarty_Internal_Template $template = null
    ) {
        return \SmartyNative\template_id($this, $template_name, $cache_id, $compile_id, $caching, $template);
    }

    public function _clearTemplateCache()
    {
        Smarty_Internal_Template::$tplObjCache = Smarty_Internal_Template::$isCacheTplObj = $this->templates = [];
    }

    // From the trait: templateExists() to testInstall()

    /** @param string $caching_type */
    public function setCachingType($caching_type)
    {
        $this->caching_type = $caching_type;
    }

    /** @return string[] */
    public function getPluginsDir()
    {
        return \SmartyNative\get_plugins_dir($this);
    }

    /**
     * @param string|string[] $plugins_dir
     * @return $this
     */
    public function addPluginsDir($plugins_dir)
    {
        $this->plugins_dir = array_merge((array) ($this->plugins_dir ?: SMARTY_PLUGINS_DIR), (array) $plugins_dir);
        $this->_pluginsDirNormalized = false;
        return $this;
    }

    /**
     * @param string|string[] $plugins_dir
     * @return $this
     */
    public function setPluginsDir($plugins_dir)
    {
        $this->plugins_dir = (array) $plugins_dir;
        $this->_pluginsDirNormalized = false;
        return $this;
    }

    /**
     * @param string $plugin_name
     * @param bool $check
     * @return string|bool
     */
    public function loadPlugin($plugin_name, $check = true)
    {
        return \SmartyNative\load_plugin($this, $plugin_name, $check);
    }
}
