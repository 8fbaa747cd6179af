--TEST--
Config variables are read and cleared from PHP
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
put('configs/site.conf', "title = Shop\n[admin]\ntitle = Office\nsize = 3\n");
$data = $smarty->configLoad('site.conf')->createData($smarty)->configLoad('site.conf', 'admin');

show(fn () => [$smarty->getConfigVars(), $data->getConfigVars(), $data->getConfigVars('absent')]);
show(fn () => $data->clearConfig('title')->getConfigVariable('title'));
show(fn () => $smarty->clearConfig()->getConfigVars());
?>
--EXPECT--
Smarty 5:
[{"title":"Shop"},{"title":"Office","size":3},null]
Shop
[]
Smarty 4:
[{"title":"Shop"},{"title":"Office","size":3},""]
Shop
[]
