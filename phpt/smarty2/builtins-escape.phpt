--TEST--
Smarty 2's escape takes text for ISO-8859-1
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
$smarty->assign(['text' => "<a b='é'>\\'\"&amp;</a>\n~", 'broken' => "\xff<", 'number' => 7]);

render_lines($smarty, <<<'TEMPLATES'
{$text|escape} {$text|escape:'html':'UTF-8'}
{$broken|escape|escape:'url'} [{$broken|escape:'html':'UTF-8'}]
{$text|escape:'htmlall'} {$text|escape:'htmlall':'UTF-8'}
{$text|escape:'url'} {$text|escape:'urlpathinfo'}
{$text|escape:'quotes'} {$text|escape:'javascript'}
{'aé'|escape:'hex'} {'aé'|escape:'hexentity'} {'aé'|escape:'decentity'} {'a~é'|escape:'nonstd'}
{'a@b.c'|escape:'mail'} {'<'|escape:'other'} {$number|escape}
{$number|escape:'hex'}
TEMPLATES);
?>
--EXPECT--
{$text|escape} {$text|escape:'html':'UTF-8'}
  &lt;a b=&#039;é&#039;&gt;\&#039;&quot;&amp;amp;&lt;/a&gt;\n~ &lt;a b=&#039;é&#039;&gt;\&#039;&quot;&amp;amp;&lt;/a&gt;\n~.
{$broken|escape|escape:'url'} [{$broken|escape:'html':'UTF-8'}]
  %FF%26lt%3B [].
{$text|escape:'htmlall'} {$text|escape:'htmlall':'UTF-8'}
  &lt;a b=&#039;&Atilde;&copy;&#039;&gt;\&#039;&quot;&amp;amp;&lt;/a&gt;\n~ &lt;a b=&#039;&eacute;&#039;&gt;\&#039;&quot;&amp;amp;&lt;/a&gt;\n~.
{$text|escape:'url'} {$text|escape:'urlpathinfo'}
  %3Ca%20b%3D%27%C3%A9%27%3E%5C%27%22%26amp%3B%3C%2Fa%3E%0A~ %3Ca%20b%3D%27%C3%A9%27%3E%5C%27%22%26amp%3B%3C/a%3E%0A~.
{$text|escape:'quotes'} {$text|escape:'javascript'}
  <a b=\'é\'>\'"&amp;</a>\n~ <a b=\'é\'>\\\'\"&amp;<\/a>\n~.
{'aé'|escape:'hex'} {'aé'|escape:'hexentity'} {'aé'|escape:'decentity'} {'a~é'|escape:'nonstd'}
  %61%c3%a9 &#x61;&#xc3;&#xa9; &#97;&#195;&#169; a&#126;&#195;&#169;.
{'a@b.c'|escape:'mail'} {'<'|escape:'other'} {$number|escape}
  a [AT] b [DOT] c < 7.
{$number|escape:'hex'}
  [2: Trying to access array offset on value of type int][8192: bin2hex(): Passing null to parameter #1 ($string) of type string is deprecated]%.
