--TEST--
Plugins are looked up in registered_plugins, and resolved only when they are called
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$lazy = new class {
    public function __call($name, $arguments)
    {
        return $name . count($arguments);
    }
};
foreach (['function', 'modifier', 'function'] as $type) {
    isset($smarty->registered_plugins[$type]['lazy']) || $smarty->registerPlugin($type, 'lazy', [$lazy, $type]);
}
show_each($smarty, '{lazy} {1|lazy:2:3}');
show(fn () => array_map('array_keys', $smarty->registered_plugins));
?>
--EXPECT--
{lazy} {1|lazy:2:3}  =>  function2 modifier3.
{"function":["lazy"],"modifier":["lazy"]}
