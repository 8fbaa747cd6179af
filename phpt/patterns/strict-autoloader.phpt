--TEST--
The application's autoloader is never asked for classes that it does not expect
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => '{config_load "a.conf"}{#a#|upper}{html_options options=[1]}{t}{include "string:b"}{/t}']);
put('configs/a.conf', 'a = a');
spl_autoload_register(fn ($class) => str_starts_with($class, 'Smarty_') || exit("Asked for $class"));
$smarty->registerPlugin('block', 't', fn ($params, $text) => $text);
$smarty->caching = true;
show(fn () => $smarty->fetch('page.tpl'));
?>
--EXPECT--
A<option value="0">1</option>
b
