<?php

namespace Smarty;

/** A set of template and config variables, which falls back on its parent's. */
class Data
{
    public const SCOPE_LOCAL = 1;
    public const SCOPE_PARENT = 2;
    public const SCOPE_TPL_ROOT = 4;
    public const SCOPE_ROOT = 8;
    public const SCOPE_SMARTY = 16;
    public const SCOPE_GLOBAL = 32;

    /** @var array<string, Variable> */
    public $tpl_vars = [];

    /** @var Data|null */
    public $parent = null;

    /** @var array */
    public $config_vars = [];

    /** @var Smarty|null */
    protected $smarty = null;

    /** @var int */
    protected $defaultScope = self::SCOPE_LOCAL;

    /** @var array */
    private $_var_stack = [];

    /** @var array */
    private $_config_stack = [];

    /**
     * @param object|array|null $_parent
     * @param Smarty|null $smarty
     * @param string|null $name
     */
    public function __construct($_parent = null, $smarty = null, $name = null)
    {
        $this->smarty = $smarty;
        \SmartyNative\data_init($this, $_parent);
    }

    /**
     * @param string|array $tpl_var
     * @param mixed $value
     * @param bool $nocache
     * @param int|null $scope
     * @return $this
     */
    public function assign($tpl_var, $value = null, $nocache = false, $scope = null)
    {
        return \SmartyNative\assign($this, $tpl_var, $value, $nocache, $scope);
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
     * @param string $varName
     * @param mixed $value
     * @param bool $nocache
     * @return Smarty
     */
    public function assignGlobal($varName, $value = null, $nocache = false)
    {
        trigger_error(
            'Smarty\Data::assignGlobal is deprecated. Use \Smarty\Smarty::assign() to assign a variable  at '
            . 'the Smarty level.',
            E_USER_DEPRECATED
        );
        return $this->getSmarty()->assign($varName, $value, $nocache);
    }

    /**
     * @param string|null $varName
     * @param bool $searchParents
     * @return mixed
     */
    public function getTemplateVars($varName = null, $searchParents = true)
    {
        return \SmartyNative\get_template_vars($this, $varName, $searchParents);
    }

    /**
     * @param string $varName
     * @param bool $searchParents
     * @param bool $errorEnable
     * @return Variable
     */
    public function _getVariable($varName, $searchParents = true, $errorEnable = true)
    {
        trigger_error(
            'Using ::_getVariable() to is deprecated and will be removed in a future release. Use '
            . 'getVariable() instead.',
            E_USER_DEPRECATED
        );
        return $this->getVariable($varName, $searchParents, $errorEnable);
    }

    /**
     * @param string $varName
     * @param bool $searchParents
     * @param bool $errorEnable
     * @return Variable
     */
    public function getVariable($varName, $searchParents = true, $errorEnable = true)
    {
        return \SmartyNative\get_variable($this, $varName, $searchParents, $errorEnable) ?? new UndefinedVariable();
    }

    /** @param string $varName */
    public function setVariable($varName, Variable $variableObject)
    {
        $this->tpl_vars[$varName] = $variableObject;
    }

    /** @param string $varName */
    public function hasVariable($varName): bool
    {
        return !$this->getVariable($varName, true, false) instanceof UndefinedVariable;
    }

    /**
     * @param string $varName
     * @param bool $searchParents
     * @return mixed
     */
    public function getValue($varName, $searchParents = true)
    {
        return $this->getVariable($varName, $searchParents)?->getValue();
    }

    /**
     * @param string|array $tpl_var
     * @return $this
     */
    public function clearAssign($tpl_var)
    {
        \SmartyNative\clear_assign($this, $tpl_var);
        return $this;
    }

    /** @return $this */
    public function clearAllAssign()
    {
        $this->tpl_vars = [];
        return $this;
    }

    /**
     * @param string $config_file
     * @param string|string[]|null $sections
     * @return $this
     */
    public function configLoad($config_file, $sections = null)
    {
        \SmartyNative\config_load($this, $config_file, $sections);
        return $this;
    }

    /** @param array $new_config_vars */
    public function assignConfigVars($new_config_vars, array $sections = [])
    {
        \SmartyNative\assign_config_vars($this, $new_config_vars, $sections);
    }

    /**
     * @param string $varName
     * @return mixed
     */
    public function getConfigVariable($varName)
    {
        return \SmartyNative\get_config_variable($this, $varName);
    }

    /** @param string $varName */
    public function hasConfigVariable($varName): bool
    {
        return \SmartyNative\has_config_variable($this, $varName);
    }

    /**
     * @param string|null $varname
     * @return mixed
     */
    public function getConfigVars($varname = null)
    {
        return \SmartyNative\get_config_vars($this, $varname, true);
    }

    /**
     * @param string|null $name
     * @return $this
     */
    public function clearConfig($name = null)
    {
        \SmartyNative\clear_config($this, $name);
        return $this;
    }

    /** @return Smarty */
    public function getSmarty()
    {
        return $this->smarty;
    }

    public function getDefaultScope(): int
    {
        return $this->defaultScope;
    }

    protected function setDefaultScope(int $scope)
    {
        $this->defaultScope = $scope;
    }

    /** @return Data|null */
    public function getParent()
    {
        return $this->parent;
    }

    /** @param Data|null $parent */
    public function setParent($parent): void
    {
        $this->parent = $parent;
    }

    public function pushStack(): void
    {
        \SmartyNative\push_stack($this);
    }

    public function popStack(): void
    {
        \SmartyNative\pop_stack($this);
    }
}
