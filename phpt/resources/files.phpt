--TEST--
Files are found by folder order, index, and absolute or relative path
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect(), ['page.tpl' => 'first', 'sub/outer.tpl' => '{include "./inner.tpl"} {include "../page.tpl"}']);
put('templates/sub/inner.tpl', 'inner');
put('theme/page.tpl', 'theme');
put('theme/extra.tpl', 'extra');
$smarty->addTemplateDir(scratch('theme'), 'theme');

$names = ['page.tpl', 'extra.tpl', '[theme]page.tpl', '[1]page.tpl', 'file:[absent, 0]page.tpl', '[0]extra.tpl'];
foreach ([...$names, scratch('theme/page.tpl'), 'sub\outer.tpl', 'sub', 'absent:page.tpl', ''] as $name) {
    show(fn () => $smarty->fetch($name));
}
show(fn () => [$smarty->templateExists('extra.tpl'), $smarty->templateExists('absent.tpl')]);
?>
--EXPECT--
Smarty 5:
first
extra
theme
theme
first
Thrown: Unable to load 'file:[0]extra.tpl'
theme
inner first
Thrown: Unable to load 'file:sub'
Thrown: Unknown resource type 'absent'
Thrown: Source: Missing  name
[true,false]
Smarty 4:
first
extra
theme
theme
first
Thrown: Unable to load template 'file:[0]extra.tpl'
theme
inner first
Thrown: Unable to load template 'file:sub'
Thrown: Unknown resource type 'absent'
Thrown: Source: Missing  name
[true,false]
