--TEST--
Modifiers follow Smarty's static settings
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty::$_CHARSET = 'ISO-8859-1';
$smarty::$_UTF8_MODIFIER = '';
$smarty::$_DATE_FORMAT = 'Y';
$smarty->assign('text', "caf\xe9 <au> lait");
show_each($smarty, <<<'TEMPLATES'
{$text|upper|escape:'url'} {$text|escape|escape:'url'} {$text|escape:'htmlall'}
{$text|truncate:7|to_charset:'UTF-8'} {$text|replace:'a':'o'|escape:'nonstd'} {$text|count_characters}
{1700000000|date_format}
TEMPLATES);
?>
--EXPECT--
{$text|upper|escape:'url'} {$text|escape|escape:'url'} {$text|escape:'htmlall'}  =>  CAF%C9%20%3CAU%3E%20LAIT caf%E9%20%26lt%3Bau%26gt%3B%20lait caf&eacute; &lt;au&gt; lait.
{$text|truncate:7|to_charset:'UTF-8'} {$text|replace:'a':'o'|escape:'nonstd'} {$text|count_characters}  =>  café... cof&#233; <ou> loit 12.
{1700000000|date_format}  =>  2023.
