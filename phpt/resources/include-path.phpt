--TEST--
With use_include_path, Smarty 4 looks for relative folders along PHP's include path
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(4);
put('library/views/page.tpl', 'found');
chdir(scratch());
set_include_path(scratch('library'));
$smarty->setTemplateDir('views');
show(fn () => $smarty->templateExists('page.tpl'));
$smarty->use_include_path = true;
show(fn () => $smarty->fetch('page.tpl'));
?>
--EXPECT--
false
found
