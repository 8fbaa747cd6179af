--TEST--
Smarty 4 runs PHP templates once they are allowed
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(4, ['page.php' => '<?= "Hello $name" ?>'])->assign('name', 'you');
show(fn () => $smarty->fetch('php:page.php'));
$smarty->allow_php_templates = true;
show(fn () => $smarty->fetch('eval:[{include "php:page.php"}]'));
?>
--EXPECT--
Thrown: PHP templates are disabled
[Hello you]
