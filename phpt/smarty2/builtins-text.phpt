--TEST--
Smarty 2's text modifiers work on bytes
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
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
{$prose|capitalize} {'x2 y'|capitalize:true} {'été'|upper} {'ÉA'|lower}
  It's 'a' x2 <B>End</B>.  Next...\n\néTé X2 Y éTé Éa.
{$prose|count_characters} {$prose|count_characters:true} {$prose|count_words} {$prose|count_sentences} {$prose|count_paragraphs}
  32 39 6 3 2.
{$prose|strip} {$prose|strip:'[$0]'} {$list|@strip|@json_encode}
  it's 'a' x2 <b>end</b>. Next... été it's[ ]'a'[ ]x2[ ]<b>end</b>.[  ]Next...[\n\n]été ["a b","7"].
{$prose|strip_tags} {$prose|strip_tags:false|nl2br}
  it's 'a' x2  end .  Next...\n\nété it's 'a' x2 end.  Next...<br />\n<br />\nété.
{$prose|truncate:12} {$prose|truncate:12:'~':true} {'abcdefghij'|truncate:6:'..':true:true} {$prose|truncate:0}
  it's 'a'... it's 'a' x2~ ab..ij .
{'abcdefghij'|truncate:5:'..':true:true} {'été'|truncate:2:'':true}
  [8192: Implicit conversion from float 1.5 to int loses precision][8192: Implicit conversion from float -1.5 to int loses precision]a..j é.
{'é'|spacify:'-'|escape:'url'} {'aa bbbb'|wordwrap:3:'/':true} {$prose|indent:2:'.'}
  %C3-%A9 aa/bbb/b ..it's 'a' x2 <b>end</b>.  Next...\n..\n..été.
{'a.b'|replace:'.':'!'} {'aaa'|regex_replace:'/a/e':'b':1} {2.5|string_format:'%.2f'} {'a'|cat:'b':'c'}
  a!b bbb 2.50 ab.
{$nothing|default:'d'} {0|default:'d'} {''|default:'':'d'}
  d 0 .
{$nothing|upper}{$nothing|count_words}{$nothing|truncate}
  [8192: strtoupper(): Passing null to parameter #1 ($string) of type string is deprecated][8192: preg_split(): Passing null to parameter #2 ($subject) of type string is deprecated]0[8192: strlen(): Passing null to parameter #1 ($string) of type string is deprecated].
{$list|@count_words}
  Thrown: preg_split(): Argument #2 ($subject) must be of type string, array given
{$list|@debug_print_var} {"a\tb"|debug_print_var} {$prose|debug_print_var:0:8} {$nothing|debug_print_var}
  <b>Array (2)</b><br><b>0</b> =&gt; &quot;a  b&quot;<br><b>1</b> =&gt; 7 &quot;a&lt;i&gt;\t&lt;/i&gt;b&quot; &quot;it&#039;s ...&quot; <i>null</i>.
