<?php

namespace SmartyNative;

/** Runs a template that is a PHP file, in a scope that holds just its variables. */
final class Includer
{
    public static function template(array $_smarty_variables, object $_smarty_template): void
    {
        extract($_smarty_variables, EXTR_SKIP);
        include $_smarty_template->source->filepath;
    }
}
