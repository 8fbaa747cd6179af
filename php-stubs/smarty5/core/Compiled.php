<?php

namespace Smarty\Template;

use Smarty\Template;

/** A template's compiled form. */
class Compiled extends GeneratedPhpFile
{
    /** @var string|null */
    public $nocache_hash = null;

    /** @var array */
    public $includes = [];

    /** @var mixed The engine's handle on the bytecode. */
    private $program = null;

    /**
     * @param Template $_template
     * @return Compiled
     */
    public static function load($_template)
    {
        return \SmartyNative\get_compiled(clone $_template, true);
    }

    public function compileAndWrite(Template $_template)
    {
        \SmartyNative\compile_template_source($_template);
    }
}
