<?php

namespace SmartyNative;

/** What the class `Smarty` has besides where the copy on disk is Smarty 3.1. */
trait Smarty3Members
{
    public const PHP_PASSTHRU = 0;
    public const PHP_QUOTE = 1;
    public const PHP_REMOVE = 2;
    public const PHP_ALLOW = 3;

    /** @var int PHP tags in templates are always printed as text. */
    public $php_handling = 0;

    public static function muteExpectedErrors()
    {
        \Smarty_Internal_ErrorHandler::muteExpectedErrors();
    }

    public static function unmuteExpectedErrors()
    {
        restore_error_handler();
    }
}
