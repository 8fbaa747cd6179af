<?php

/** A security policy: what templates may use, and where they may come from. */
#[\AllowDynamicProperties]
class Smarty_Security
{
    use \SmartyNative\Common\SecurityMembers;

    /** @var string[]|string Trusted folders, beside the template and config folders. */
    public $secure_dir = [];

    /** @var string[]|string The folders that PHP scripts may come from. */
    public $trusted_dir = [];

    // From the trait: $trusted_uri to $trusted_static_properties

    /** @var string[]|null Empty allows all, and null none. */
    public $php_functions = ['isset', 'empty', 'count', 'sizeof', 'in_array', 'is_array', 'time'];

    /** @var string[]|null Empty allows all, and null none. */
    public $php_modifiers = ['escape', 'count', 'sizeof', 'nl2br'];

    // From the trait: $allowed_tags to $max_template_nesting

    /** @var int Smarty 3.1 has it. Under a policy, PHP tags in templates are always printed as text. */
    public $php_handling = 0;

    // From the trait: $_resource_dir to $_secure_dir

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

    // From the trait: enableSecurity()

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

    // From the trait: isTrustedStaticClass() to registerCallBacks()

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
