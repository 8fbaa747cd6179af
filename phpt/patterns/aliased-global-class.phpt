--TEST--
An application's subclass of Smarty 5 takes the global name by an alias
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

smarty(5);
class Compatible extends Smarty\Smarty
{
}
var_dump(class_alias('Compatible', 'Smarty'));
show(fn () => (new Smarty())->fetch('eval:{1 + 1}'));
?>
--EXPECT--
bool(true)
2
