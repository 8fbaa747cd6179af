--TEST--
Smarty 2's text modifiers work on bytes
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
$smarty->assign(['prose' => "it's 'a' x2 <b>end</b>.  Next...\n\nété", 'list' => ['a  b', 7], 'nothing' => null]);

render_lines($smarty, <<<'TEMPLATES'
{$prose|capitalize} {'x2 y'|capitalize:true} {'été'|upper} {'ÉA'|lower}
{$prose|count_characters} {$prose|count_characters:true} {$prose|count_words} {$prose|count_sentences} {$prose|count_paragraphs}
{$prose|strip} {$prose|strip:'[$0]'} {$list|@strip|@json_encode}
{$prose|strip_tags} {$prose|strip_tags:false|nl2br}
{$prose|truncate:12} {$prose|truncate:12:'~':true} {'abcdefghij'|truncate:6:'..':true:true} {$prose|truncate:0}
{'abcdefghij'|truncate:5:'..':true:true} {'été'|truncate:2:'':true}
{'é'|spacify:'-'|escape:'url'} {'aa bbbb'|wordwrap:3:'/':true} {$prose|indent:2:'.'}
{'a.b'|replace:'.':'!'} {'aaa'|regex_replace:'/a/e':'b':1} {2.5|string_format:'%.2f'} {'a'|cat:'b':'c'}
{$nothing|default:'d'} {0|default:'d'} {''|default:'':'d'}
{$nothing|upper}{$nothing|count_words}{$nothing|truncate}
{$list|@count_words}
{$list|@debug_print_var} {"a\tb"|debug_print_var} {$prose|debug_print_var:0:8} {$nothing|debug_print_var}
TEMPLATES);
?>
--EXPECT--
