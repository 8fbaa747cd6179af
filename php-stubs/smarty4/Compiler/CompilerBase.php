<?php

/** Stands for upstream's class where no copy is on disk. Plugins get a {@see SmartyNative\NativeCompiler}. */
abstract class Smarty_Internal_TemplateCompilerBase
{
    use SmartyNative\RefusesMembers;

    /** @var array The objects that compile tags, by the name of the tag. Adding one is refused. */
    public static $_tag_objects = [];

    /** @var int */
    public static $prefixVariableNumber = 0;

    /** @var Smarty|null */
    public $smarty = null;

    public function __construct(Smarty $smarty)
    {
        $this->smarty = $smarty;
    }
}
