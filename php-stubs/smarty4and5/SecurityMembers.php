<?php

namespace SmartyNative\Common;

/** What `Smarty_Security` and `Smarty\Security` have in common. */
trait SecurityMembers
{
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

    /** @var array<string, true> Further trusted folders, as keys. */
    protected $_resource_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_template_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_config_dir = [];

    /** @var array Upstream's checks remember a setting here. The native ones have no need to. */
    protected $_secure_dir = [];

    /**
     * @param object|string|null $security_class
     * @return Smarty
     */
    public static function enableSecurity(Smarty $smarty, $security_class)
    {
        return \SmartyNative\enable_security($smarty, $security_class);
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
    public function registerCallBacks(Template $template)
    {
        $template->startRenderCallbacks[] = [$this, 'startTemplate'];
        $template->endRenderCallbacks[] = [$this, 'endTemplate'];
    }
}
