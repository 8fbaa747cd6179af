<?php

/** A security policy: what templates may use, and where they may come from. */
#[\AllowDynamicProperties]
class Smarty_Security
{
    /** @var string[]|string Trusted folders, beside the template and config folders. */
    public $secure_dir = [];

    /** @var string[]|string The folders that PHP scripts may come from. */
    public $trusted_dir = [];

    /** @var string[] Patterns for the "scheme://host" of what may be fetched. */
    public $trusted_uri = [];

    /** @var string[] In lower case. Empty leaves the question to $allow_constants. */
    public $trusted_constants = [];

    /** @var string[]|null Empty allows all, and null none. */
    public $static_classes = [];

    /** @var array<string, string[]>|null By class. Empty leaves the question to $static_classes. */
    public $trusted_static_methods = [];

    /** @var array<string, string[]>|null By class. Empty leaves the question to $static_classes. */
    public $trusted_static_properties = [];

    /** @var string[]|null Empty allows all, and null none. */
    public $php_functions = ['isset', 'empty', 'count', 'sizeof', 'in_array', 'is_array', 'time'];

    /** @var string[]|null Empty allows all, and null none. */
    public $php_modifiers = ['escape', 'count', 'sizeof', 'nl2br'];

    /** @var string[] Empty allows all. */
    public $allowed_tags = [];

    /** @var string[] */
    public $disabled_tags = [];

    /** @var string[] Empty allows all. */
    public $allowed_modifiers = [];

    /** @var string[] */
    public $disabled_modifiers = [];

    /** @var string[] */
    public $disabled_special_smarty_vars = [];

    /** @var string[]|null Empty allows all, and null none. */
    public $streams = ['file'];

    /** @var bool */
    public $allow_constants = true;

    /** @var bool */
    public $allow_super_globals = true;

    /** @var int Zero sets no limit. */
    public $max_template_nesting = 0;

    /** @var int Smarty 3.1 has it. Under a policy, PHP tags in templates are always printed as text. */
    public $php_handling = 0;

    /** @var array<string, true> Further trusted folders, as keys. */
    protected $_resource_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_template_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_config_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_secure_dir = [];

    /** @var array|null Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_php_resource_dir = null;

    /** @var array|null Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_trusted_dir = null;

    /** @var bool Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_include_path_status = false;

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_include_dir = [];

    /** @var int */
    private $_current_template_nesting = 0;

    /** @param Smarty $smarty */
    public function __construct($smarty)
    {
        $this->smarty = $smarty;
    }

    /**
     * @param object|string|null $security_class
     * @return Smarty
     */
    public static function enableSecurity(Smarty $smarty, $security_class)
    {
        return \SmartyNative\enable_security($smarty, $security_class);
    }

    /**
     * @param string $function_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedPhpFunction($function_name, $compiler)
    {
        return \SmartyNative\is_trusted_php_function($this, $function_name, $compiler);
    }

    /**
     * @param string $modifier_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedPhpModifier($modifier_name, $compiler)
    {
        return \SmartyNative\is_trusted_php_modifier($this, $modifier_name, $compiler);
    }

    /**
     * @param string $class_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedStaticClass($class_name, $compiler)
    {
        return \SmartyNative\is_trusted_static_class($this, $class_name, $compiler);
    }

    /**
     * @param string $class_name
     * @param array $params
     * @param object $compiler
     * @return bool
     */
    public function isTrustedStaticClassAccess($class_name, $params, $compiler)
    {
        return \SmartyNative\is_trusted_static_class_access($this, $class_name, $params, $compiler);
    }

    /**
     * @param string $tag_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedTag($tag_name, $compiler)
    {
        return \SmartyNative\is_trusted_tag($this, $tag_name, $compiler);
    }

    /**
     * @param string $var_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedSpecialSmartyVar($var_name, $compiler)
    {
        return \SmartyNative\is_trusted_special_smarty_var($this, $var_name, $compiler);
    }

    /**
     * @param string $modifier_name
     * @param object $compiler
     * @return bool
     */
    public function isTrustedModifier($modifier_name, $compiler)
    {
        return \SmartyNative\is_trusted_modifier($this, $modifier_name, $compiler);
    }

    /**
     * @param string $const
     * @param object $compiler
     * @return bool
     */
    public function isTrustedConstant($const, $compiler)
    {
        return \SmartyNative\is_trusted_constant($this, $const, $compiler);
    }

    /**
     * @param string $stream_name
     * @return bool
     */
    public function isTrustedStream($stream_name)
    {
        return \SmartyNative\is_trusted_stream($this, $stream_name);
    }

    /**
     * @param string $filepath
     * @param bool|null $isConfig
     * @return bool
     */
    public function isTrustedResourceDir($filepath, $isConfig = null)
    {
        return \SmartyNative\is_trusted_resource_dir($this, $filepath);
    }

    /**
     * @param string $uri
     * @return bool
     */
    public function isTrustedUri($uri)
    {
        return \SmartyNative\is_trusted_uri($this, $uri);
    }

    /**
     * @param object $template
     * @return void
     */
    public function startTemplate($template)
    {
        \SmartyNative\start_template($this, $template);
    }

    /** @return void */
    public function endTemplate()
    {
        \SmartyNative\end_template($this);
    }

    /** @return void */
    public function registerCallBacks(Smarty_Internal_Template $template)
    {
        $template->startRenderCallbacks[] = [$this, 'startTemplate'];
        $template->endRenderCallbacks[] = [$this, 'endTemplate'];
    }

    /**
     * Smarty 3.1 asks this for `{include_php}`.
     *
     * @param string $filepath
     * @return bool
     */
    public function isTrustedPHPDir($filepath)
    {
        return \SmartyNative\is_trusted_php_dir($this, $filepath);
    }
}
