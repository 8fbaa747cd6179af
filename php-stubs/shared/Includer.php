<?php

namespace SmartyNative;

/** Runs the application's PHP files, which only PHP code can do. */
final class Includer
{
    /** Plugin files may use `$smarty` at their top level. */
    public static function plugin(string $file, ?object $smarty = null): void
    {
        include_once $file;
    }

    public static function template(array $_smarty_variables, object $_smarty_template): void
    {
        extract($_smarty_variables, EXTR_SKIP);
        include $_smarty_template->source->filepath;
    }
}
