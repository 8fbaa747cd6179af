<?php

/** The extension supplies the classes by itself. Registering only says which autoloaders come before it. */
class Smarty_Autoloader
{
    /** @var string|null */
    public static $SMARTY_DIR = null;

    /** @var string|null */
    public static $SMARTY_SYSPLUGINS_DIR = null;

    /** @var array */
    public static $rootClasses = ['smarty' => 'Smarty.class.php'];

    /** @param bool $prepend */
    public static function register($prepend = false)
    {
        \SmartyNative\register_autoloader($prepend);
    }

    /** @param bool $prepend */
    public static function registerBC($prepend = false)
    {
        self::register($prepend);
    }

    /** @param string $class */
    public static function autoload($class)
    {
        class_exists($class);
    }
}
