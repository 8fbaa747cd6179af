<?php

namespace Smarty\Template;

/** Where a config file comes from. */
class Config extends Source
{
    /** @var bool */
    public $isConfig = true;

    /** @return callable|null */
    protected static function getDefaultHandlerFunc(\Smarty\Smarty $smarty)
    {
        return $smarty->default_config_handler_func;
    }

    /** @return \Smarty\Compiler\BaseCompiler */
    public function createCompiler()
    {
        return new \Smarty\Compiler\Configfile($this->smarty);
    }
}
