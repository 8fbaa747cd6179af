--TEST--
Tables that the application has bound by reference stay bound, and keep what they hold
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect, ['page.tpl' => '{$user}{include "box.tpl"}{$user}', 'box.tpl' => '[{$user}]']);
$page = $smarty->assign('user', 'Ann')->createTemplate('page.tpl');
$page->tpl_vars = &$smarty->tpl_vars;
echo $page->fetch(), ' ', $smarty->getTemplateVars('user'), "\n";

$modifiers = &$smarty->registered_plugins['modifier'];
$smarty->registerPlugin('modifier', 'mark', fn ($text) => "$text!");
$smarty->registerPlugin('function', 'swap', function () use (&$modifiers) {
    $modifiers['mark'][0] = fn ($text) => "$text?";
});
echo implode(array_keys($modifiers)), ' ', $smarty->fetch('string:{"a"|mark}{swap}{"b"|mark}'), "\n";

put('configs/site.conf', 'title = New');
$title = &$smarty->config_vars['title'];
$smarty->configLoad('site.conf');
echo $title, "\n";
?>
--EXPECT--
Ann[Ann]Ann Ann
mark a!b?
New
