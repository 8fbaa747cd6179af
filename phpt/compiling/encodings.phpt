--TEST--
Templates are bytes; one saved as UTF-16 is refused by name
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'latin.tpl' => "caf\xe9 {'\xe9'}\0",
    'marked.tpl' => "\xef\xbb\xbf{1}",
    'empty.tpl' => '',
    'wide.tpl' => "\xff\xfe{\0001\0}\0",
]);
foreach (['latin', 'marked', 'empty', 'wide'] as $name) {
    show(fn () => '<' . bin2hex($smarty->fetch("$name.tpl")) . '>');
}
