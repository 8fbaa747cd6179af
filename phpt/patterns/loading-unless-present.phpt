--TEST--
An application that loads Smarty only if the class is absent gets the version that it chooses
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

fake_copy('five', '5.8.0');
$load = 'require "five/src/Smarty.php"; echo Smarty\Smarty::SMARTY_VERSION;';
request('if (!class_exists("Smarty\Smarty", false)) { ' . $load . ' }');
request('if (!class_exists("Smarty")) { ' . $load . ' class Smarty {} }');
?>
--EXPECT--
5.8.0
5.8.0
