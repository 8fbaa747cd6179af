--TEST--
A copy of Smarty 3.1 brings SmartyBC and its own constants
--FILE--
<?php
require __DIR__ . '/takeover.inc';
fake_copy('three', '3.1.48');
request('
    define("SMARTY_RESOURCE_CHAR_SET", "ISO-8859-1");
    require "three/libs/SmartyBC.class.php";
    $smarty = new SmartyBC();
    $smarty->php_handling = Smarty::PHP_PASSTHRU;
    $smarty->assign_by_ref("name", $name);
    $name = "late";
    echo $smarty->_version, " ", Smarty::$_CHARSET, " ", $smarty->fetch(\'eval:{$name}\'), " ";
    var_export(str_contains((new ReflectionClass("Smarty"))->getFileName(), "smarty3"));
');
?>
--EXPECT--
3.1.48 ISO-8859-1 late true
