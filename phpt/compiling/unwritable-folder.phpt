--TEST--
Without a usable compile_dir, templates render from memory
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['page.tpl' => '{1 + 1}']);
put('file', '');
$smarty->setCompileDir(scratch('file/compiled'));
show(fn () => $smarty->fetch('page.tpl'));
--EXPECT--
2
