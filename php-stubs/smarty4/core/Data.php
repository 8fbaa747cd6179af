<?php

/** A set of template and config variables. The methods of {@see SmartyNative\MagicMethods} apply to it too. */
abstract class Smarty_Internal_Data
{
    /** @var int 1 for the Smarty object, 2 for a template, 4 for a data object. */
    public $_objType = 4;

    /** @var string */
    public $template_class = 'Smarty_Internal_Template';

    /** @var array<string, Smarty_Variable> */
    public $tpl_vars = [];

    /** @var Smarty_Internal_Data|null */
    public $parent = null;

    /** @var array */
    public $config_vars = [];

    /** @var array */
    private $_var_stack = null;

    /** @var array */
    private $_config_stack = [];

    public function __construct()
    {
    }

    /**
     * @param string $name
     * @param array $args
     * @return mixed
     */
    public function __call($name, $args)
    {
        return method_exists(SmartyNative\MagicMethods::class, $name)
            ? SmartyNative\MagicMethods::$name($this, ...$args)
            : \SmartyNative\call_undeclared_method($this, $name, $args);
    }

    /**
     * @param string|array $tpl_var
     * @param mixed $value
     * @param bool $nocache
     * @return $this
     */
    public function assign($tpl_var, $value = null, $nocache = false)
    {
        return \SmartyNative\assign($this, $tpl_var, $value, $nocache);
    }

    /**
     * @param string $tpl_var
     * @param mixed $value
     * @param bool $nocache
     * @return $this
     */
    public function assignByRef($tpl_var, &$value, $nocache = false)
    {
        \SmartyNative\assign_by_ref($this, $tpl_var, [&$value], $nocache);
        return $this;
    }

    /**
     * @param string $varName
     * @param mixed $value
     * @param bool $nocache
     * @return $this
     */
    public function assignGlobal($varName, $value = null, $nocache = false)
    {
        \SmartyNative\assign_global($this, $varName, $value, $nocache);
        return $this;
    }

    /**
     * @param string|array $tpl_var
     * @param mixed $value
     * @param bool $merge
     * @param bool $nocache
     * @return $this
     */
    public function append($tpl_var, $value = null, $merge = false, $nocache = false)
    {
        \SmartyNative\append($this, $tpl_var, $value, $merge, $nocache);
        return $this;
    }

    /**
     * @param string $tpl_var
     * @param mixed $value
     * @param bool $merge
     * @return $this
     */
    public function appendByRef($tpl_var, &$value, $merge = false)
    {
        \SmartyNative\append_by_ref($this, $tpl_var, [&$value], $merge);
        return $this;
    }

    /**
     * @param string|null $varName
     * @param bool $searchParents
     * @return mixed
     */
    public function getTemplateVars($varName = null, ?Smarty_Internal_Data $_ptr = null, $searchParents = true)
    {
        return \SmartyNative\get_template_vars($_ptr ?? $this, $varName, $searchParents);
    }

    public function _mergeVars(?Smarty_Internal_Data $data = null)
    {
        \SmartyNative\inherit_variables($this, $data ?? $this);
    }

    /** @return bool */
    public function _isSmartyObj()
    {
        return $this->_objType === 1;
    }

    /** @return bool */
    public function _isTplObj()
    {
        return $this->_objType === 2;
    }

    /** @return bool */
    public function _isDataObj()
    {
        return $this->_objType === 4;
    }

    /** @return Smarty */
    public function _getSmartyObj()
    {
        return $this->smarty;
    }
}
