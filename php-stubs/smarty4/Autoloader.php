<?php

/** Applications register this, but the extension supplies the classes by itself. */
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
    }

    /** @param bool $prepend */
    public static function registerBC($prepend = false)
    {
    }

    /** @param string $class */
    public static function autoload($class)
    {
        class_exists($class);
    }
}
