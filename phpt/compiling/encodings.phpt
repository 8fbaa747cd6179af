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
    try {
        $text = $smarty->fetch("$name.tpl");
        echo '<', bin2hex($text), ">\n";
    } catch (Smarty\CompilerException | SmartyCompilerException $error) {
        echo strstr($error->getMessage(), 'the template is'), "\n";
    }
}
--EXPECT--
<636166e920e900>
<31>
<>
the template is encoded as UTF-16; save it as UTF-8
