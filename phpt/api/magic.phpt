--TEST--
Smarty 4 has getters, setters and properties that it does not declare
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(4, ['page.tpl' => 'page']);
set_error_handler(fn ($level, $message) => $level === E_USER_NOTICE ? print "$message\n" : false);

$smarty->compile_dir = '/var/compiled';
$smarty->setForceCache(true);
show(fn () => [$smarty->compile_dir, $smarty->force_cache, $smarty->getCacheLifetime(), method_exists($smarty, 'getCompileId')]);
show(fn () => [$smarty->absent, $smarty->_dir_perms]);
show(fn () => @$smarty->absentMethod());

$template = $smarty->createTemplate('page.tpl');
$template->escape_html = true;
show(fn () => [$template->smarty->escape_html, $smarty->escape_html, $template->getLeftDelimiter()]);
show(fn () => [isset($template->compiled), $template->compiled->exists, isset($template->compiled)]);
show(fn () => $template->absent);
?>
--EXPECT--
["\/var\/compiled\/",true,3600,false]
Undefined property: Smarty::$absent
[null,null]
Thrown: undefined extension class 'Smarty_Internal_Method_AbsentMethod'
[true,false,"{"]
[false,false,true]
Thrown: template property 'absent' does not exist.
