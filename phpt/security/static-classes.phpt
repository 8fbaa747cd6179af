--TEST--
A policy limits static classes and their members
--FILE--
<?php
require __DIR__ . '/policy.inc';
$dialect = each_dialect();

class Shop
{
    public static $name = 'name';

    public static function open()
    {
        return 'open';
    }
}

foreach ([
    [['static_classes' => ['Shop']], '{Shop::open()}'],
    [['static_classes' => ['Other']], '{Shop::open()}'],
    [['static_classes' => null], '{Shop::$name}'],
    [['trusted_static_methods' => ['Shop' => ['open']]], '{Shop::open()}'],
    [['trusted_static_methods' => ['Shop' => ['close']]], '{Shop::open()}'],
    [['trusted_static_properties' => ['Shop' => []]], '{Shop::$name}'],
    [['trusted_static_properties' => null], '{Shop::$name}'],
] as [$settings, $source]) {
    $smarty = smarty($dialect);
    $smarty->setErrorReporting(E_ALL & ~E_USER_DEPRECATED);
    under_policy($smarty, $settings, "eval:$source");
}
?>
--EXPECT--
open
Refused: access to static class 'Shop' not allowed by security setting
Refused: access to static class 'Shop' not allowed by security setting
open
Refused: access to static class 'Shop' method 'open' not allowed by security setting
name
Refused: access to static class 'Shop' property 'name' not allowed by security setting
