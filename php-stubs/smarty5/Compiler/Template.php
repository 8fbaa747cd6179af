<?php

namespace Smarty\Compiler;

/** Stands for upstream's class where no copy is on disk. Plugins get a {@see \SmartyNative\NativeCompiler}. */
class Template
{
    use \SmartyNative\RefusesMembers;

    /** @var int */
    public static $prefixVariableNumber = 0;

    /** @var \Smarty\Smarty|null */
    protected $smarty = null;

    public function __construct(\Smarty\Smarty $smarty)
    {
        $this->smarty = $smarty;
    }

    public function getSmarty(): \Smarty\Smarty
    {
        return $this->smarty;
    }
}
