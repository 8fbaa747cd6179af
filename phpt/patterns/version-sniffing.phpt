--TEST--
Classes, constants and methods tell the version apart
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

$dialect = each_dialect();
if ($dialect === 4) {
    require getenv('SMARTY_4_ENTRY') ?: DEBIAN_SMARTY . '/Smarty.class.php';
}
$smarty = smarty($dialect);
show(fn () => [class_exists('Smarty'), class_exists('Smarty\Smarty'), class_exists('Smarty_Internal_Debug')]);
show(fn () => [defined('Smarty::SMARTY_VERSION'), defined('SMARTY_DIR'), $smarty::SMARTY_VERSION[0]]);
$methods = ['register_function', 'get_template_vars', 'assign_by_ref', 'assignByRef', 'registerPlugin', 'getCompileId'];
show(fn () => array_values(array_filter($methods, fn ($method) => method_exists($smarty, $method))));
?>
--EXPECT--
Smarty 5:
[false,true,false]
[false,false,"5"]
["registerPlugin"]
Smarty 4:
[true,false,true]
[true,true,"4"]
["assignByRef","registerPlugin"]
