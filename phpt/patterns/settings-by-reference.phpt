--TEST--
A setting that is bound by reference follows its variable
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => 'THEME {include "part.tpl"}', 'part.tpl' => 'THEME {$text}']);
$site = ['theme' => 'day', 'escapes' => false, 'forces' => false];
$smarty->compile_id = &$site['theme'];
$smarty->escape_html = &$site['escapes'];
$smarty->force_compile = &$site['forces'];
$smarty->registerFilter('pre', fn ($source) => str_replace('THEME', $GLOBALS['site']['theme'], $source));
$smarty->assign('text', '<');
show(fn () => $smarty->fetch('page.tpl'));
[$site['theme'], $site['escapes']] = ['night', true];
show(fn () => $smarty->fetch('page.tpl'));
$smarty->setCompileId('dusk');
show(fn () => [$site['theme'], $smarty->fetch('page.tpl')]);
?>
--EXPECT--
day day <
night night &lt;
["dusk","dusk dusk &lt;"]
