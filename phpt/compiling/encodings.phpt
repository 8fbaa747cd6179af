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
--EXPECT--
Smarty 5:
<636166e920e900>
<31>
<>
Thrown: Syntax error in template "file:wide.tpl"  on line 1 "ÿþ{1}" the template is encoded as UTF-16; save it as UTF-8
Smarty 4:
<636166e920e900>
<31>
<>
Thrown: Syntax error in template "file:templates/wide.tpl"  on line 1 "ÿþ{1}" the template is encoded as UTF-16; save it as UTF-8
