<?php

namespace Smarty\Template;

use Smarty\Template;

/** A template's compiled form. */
class Compiled extends GeneratedPhpFile
{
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

    /** @return never */
    public function render(Template $_template)
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /** @return never */
    public function isFresh(Template $_template, array $properties): bool
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }

    /**
     * @param mixed $a
     * @param mixed $b
     * @param mixed $c
     * @return never
     */
    public function _decodeProperties($a, $b, $c = false): bool
    {
        \SmartyNative\refuse_internal(__METHOD__ . '()');
    }
}
