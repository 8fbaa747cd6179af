<?php

namespace SmartyNative\Common;

/** What `Smarty` and `Smarty\Smarty` have in common. */
trait SmartyMembers
{
    public const CACHING_OFF = 0;
    public const CACHING_LIFETIME_CURRENT = 1;
    public const CACHING_LIFETIME_SAVED = 2;
    public const CLEAR_EXPIRED = -1;
    public const FILTER_POST = 'post';
    public const FILTER_PRE = 'pre';
    public const FILTER_OUTPUT = 'output';
    public const FILTER_VARIABLE = 'variable';
    public const PLUGIN_FUNCTION = 'function';
    public const PLUGIN_BLOCK = 'block';
    public const PLUGIN_COMPILER = 'compiler';
    public const PLUGIN_MODIFIER = 'modifier';
    public const PLUGIN_MODIFIERCOMPILER = 'modifiercompiler';
    public const COMPILECHECK_OFF = 0;
    public const COMPILECHECK_ON = 1;

    /** @var string */
    public static $_CHARSET = 'UTF-8';

    /** @var string */
    public static $_DATE_FORMAT = '%b %e, %Y';

    /** @var string */
    public static $_UTF8_MODIFIER = 'u';

    /** @var bool */
    public static $_IS_WINDOWS = false;

    /** @var bool */
    public $auto_literal = true;

    /** @var array */
    public $literals = [];

    /** @var bool */
    public $escape_html = false;

    /** @var array */
    public $default_modifiers = [];

    /** @var bool */
    public $error_unassigned = false;

    /** @var int|null */
    public $error_reporting = null;

    /** @var bool */
    public $force_compile = false;

    /** @var bool */
    public $merge_compiled_includes = false;

    /** @var bool */
    public $compile_locking = true;

    /** @var bool */
    public $use_sub_dirs = false;

    /** @var bool */
    public $force_cache = false;

    /** @var bool */
    public $cache_locking = false;

    /** @var int|float */
    public $locking_timeout = 10;

    /** @var bool */
    public $cache_modified_check = false;

    /** @var bool */
    public $config_overwrite = true;

    /** @var bool */
    public $config_booleanize = true;

    /** @var bool */
    public $config_read_hidden = false;

    /** @var string */
    public $default_resource_type = 'file';

    /** @var string */
    public $default_config_type = 'file';

    /** @var callable|null */
    public $default_template_handler_func = null;

    /** @var callable|null */
    public $default_config_handler_func = null;

    /** @var array */
    public $registered_plugins = [];

    /** @var array */
    public $registered_objects = [];

    /** @var array */
    public $registered_classes = [];

    /** @var array */
    public $registered_resources = [];

    /** @var object|null */
    public $security_policy = null;

    /** @var bool|int */
    public $debugging = false;

    /** @var string */
    public $debugging_ctrl = 'NONE';

    /** @var string */
    public $smarty_debug_id = 'SMARTY_DEBUG';

    /** @var string|null */
    public $debug_tpl = null;

    /** @var int|float */
    public $start_time = 0;

    /** @var object|null */
    public $_debug = null;

    /** @var bool */
    public $_parserdebug = false;

    /** @var bool */
    public $_templateDirNormalized = false;

    /** @var bool */
    public $_configDirNormalized = false;

    /** @var bool */
    public $_compileDirNormalized = false;

    /** @var bool */
    public $_cacheDirNormalized = false;

    /** @var string|null */
    public $_joined_template_dir = null;

    /** @var string|null */
    public $_joined_config_dir = null;

    /** @var array */
    protected $template_dir = ['./templates/'];

    /** @var array */
    protected $config_dir = ['./configs/'];

    /** @var string */
    protected $compile_dir = './templates_c/';

    /** @var string */
    protected $cache_dir = './cache/';

    /** @var array */
    protected $_processedTemplateDir = [];

    /** @var array */
    protected $_processedConfigDir = [];

    /** @var bool */
    private $isMutingUndefinedOrNullWarnings = false;

    /** @var array The templates made so far, by id. */
    private $templates = [];

    /** @var array What the capture tag has stored. */
    private $captures = [];

    /**
     * @param string $resource_name
     * @return bool
     */
    public function templateExists($resource_name)
    {
        return \SmartyNative\template_exists($this, $resource_name);
    }

    /**
     * @param string|object|null $security_class
     * @return $this
     */
    public function enableSecurity($security_class = null)
    {
        \SmartyNative\enable_security($this, $security_class);
        return $this;
    }

    /** @return $this */
    public function disableSecurity()
    {
        $this->security_policy = null;
        return $this;
    }

    /**
     * @param string|int|null $index
     * @param bool $isConfig
     * @return string[]|string|null
     */
    public function getTemplateDir($index = null, $isConfig = false)
    {
        return \SmartyNative\get_template_dir($this, $index, $isConfig);
    }

    /**
     * @param string|string[] $template_dir
     * @param string|int|null $key
     * @param bool $isConfig
     * @return $this
     */
    public function addTemplateDir($template_dir, $key = null, $isConfig = false)
    {
        \SmartyNative\add_template_dir($this, $template_dir, $key, $isConfig);
        return $this;
    }

    /**
     * @param string|string[] $template_dir
     * @param bool $isConfig
     * @return $this
     */
    public function setTemplateDir($template_dir, $isConfig = false)
    {
        \SmartyNative\clear_template_dirs($this, $isConfig);
        $this->addTemplateDir($template_dir, null, $isConfig);
        return $this;
    }

    /**
     * @param string|int|null $index
     * @return string[]|string|null
     */
    public function getConfigDir($index = null)
    {
        return $this->getTemplateDir($index, true);
    }

    /**
     * @param string|string[] $config_dir
     * @param string|int|null $key
     * @return $this
     */
    public function addConfigDir($config_dir, $key = null)
    {
        return $this->addTemplateDir($config_dir, $key, true);
    }

    /**
     * @param string|string[] $config_dir
     * @return $this
     */
    public function setConfigDir($config_dir)
    {
        return $this->setTemplateDir($config_dir, true);
    }

    /** @return string */
    public function getCompileDir()
    {
        return \SmartyNative\get_compile_dir($this);
    }

    /**
     * @param string $compile_dir
     * @return $this
     */
    public function setCompileDir($compile_dir)
    {
        \SmartyNative\set_compile_dir($this, $compile_dir);
        return $this;
    }

    /** @return string */
    public function getCacheDir()
    {
        return \SmartyNative\get_cache_dir($this);
    }

    /**
     * @param string $cache_dir
     * @return $this
     */
    public function setCacheDir($cache_dir)
    {
        \SmartyNative\set_cache_dir($this, $cache_dir);
        return $this;
    }

    /**
     * @param string $path
     * @param bool|null $realpath
     * @return string
     */
    public function _realpath($path, $realpath = null)
    {
        return \SmartyNative\real_path($path, $realpath);
    }

    /** @return bool */
    public function getAutoLiteral()
    {
        return $this->auto_literal;
    }

    /** @param bool $auto_literal */
    public function setAutoLiteral($auto_literal = true)
    {
        $this->auto_literal = $auto_literal;
    }

    /** @return string */
    public function getLeftDelimiter()
    {
        return $this->left_delimiter;
    }

    /** @param string $left_delimiter */
    public function setLeftDelimiter($left_delimiter)
    {
        $this->left_delimiter = $left_delimiter;
    }

    /** @return string */
    public function getRightDelimiter()
    {
        return $this->right_delimiter;
    }

    /** @param string $right_delimiter */
    public function setRightDelimiter($right_delimiter)
    {
        $this->right_delimiter = $right_delimiter;
    }

    /** @param bool $use_sub_dirs */
    public function setUseSubDirs($use_sub_dirs)
    {
        $this->use_sub_dirs = $use_sub_dirs;
    }

    /** @param int|null $error_reporting */
    public function setErrorReporting($error_reporting)
    {
        $this->error_reporting = $error_reporting;
    }

    /** @param bool $escape_html */
    public function setEscapeHtml($escape_html)
    {
        $this->escape_html = $escape_html;
    }

    /** @param bool $force_compile */
    public function setForceCompile($force_compile)
    {
        $this->force_compile = $force_compile;
    }

    /** @param bool $merge_compiled_includes */
    public function setMergeCompiledIncludes($merge_compiled_includes)
    {
        $this->merge_compiled_includes = $merge_compiled_includes;
    }

    /** @param bool|int $debugging */
    public function setDebugging($debugging)
    {
        $this->debugging = $debugging;
    }

    /** @param bool $config_overwrite */
    public function setConfigOverwrite($config_overwrite)
    {
        $this->config_overwrite = $config_overwrite;
    }

    /** @param bool $config_booleanize */
    public function setConfigBooleanize($config_booleanize)
    {
        $this->config_booleanize = $config_booleanize;
    }

    /** @param bool $config_read_hidden */
    public function setConfigReadHidden($config_read_hidden)
    {
        $this->config_read_hidden = $config_read_hidden;
    }

    /** @param bool $compile_locking */
    public function setCompileLocking($compile_locking)
    {
        $this->compile_locking = $compile_locking;
    }

    /** @param string $default_resource_type */
    public function setDefaultResourceType($default_resource_type)
    {
        $this->default_resource_type = $default_resource_type;
    }

    public function muteUndefinedOrNullWarnings(): void
    {
        $this->isMutingUndefinedOrNullWarnings = true;
    }

    public function isMutingUndefinedOrNullWarnings(): bool
    {
        return $this->isMutingUndefinedOrNullWarnings;
    }

    /** @param array|null $errors */
    public function testInstall(&$errors = null)
    {
        $errors = \SmartyNative\test_install($this, $errors);
    }
}
