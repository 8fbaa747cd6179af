--TEST--
Folder settings become absolute, tidy paths
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect());
chdir(scratch());
$relative = fn ($paths) => str_replace(scratch(), '~/', $paths);

$smarty->setTemplateDir('a')->addTemplateDir(['b/./c//', 'key' => 'd/e/../f', 7 => 'v1.0/../g'])->addTemplateDir('h\i', 'other');
show(fn () => implode(' ', $relative($smarty->getTemplateDir())));
show(fn () => [array_keys($smarty->getTemplateDir()), $smarty->getTemplateDir('absent')]);
show(fn () => $relative($smarty->setConfigDir(['one', 'two'])->getConfigDir(1)));
show(fn () => $relative($smarty->setCompileDir('compiled//')->getCompileDir()));
show(fn () => $smarty->setCacheDir('/first/../second/third/..')->getCacheDir());
show(fn () => $smarty->setTemplateDir('phar://app.phar/views/./')->getTemplateDir(0));
show(fn () => $smarty->_realpath('a/b/../c') . ' ' . $smarty->_realpath('a/b', false));
?>
--EXPECT--
~/a/ ~/b/c/ ~/d/f/ ~/v1.0/../g/ ~/h/i/
[[0,1,"key",2,"other"],null]
~/two/
~/compiled/
/first/../second/
phar://app.phar/views/
a/c ./a/b
