--TEST--
The entry file on the include path gives way to a copy that comes later
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

put('libs/Smarty.class.php', '<?php class Smarty { const OWNER = "the application"; }');
set_include_path(dirname(__DIR__, 2) . '/php-entry:' . scratch('libs'));
require 'Smarty.class.php';
echo Smarty::OWNER;
?>
--EXPECT--
the application
