--TEST--
escape and unescape in their modes
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign(['markup' => '<b title="é">\'&amp;', 'script' => "</script>`\${a}`", 'invalid' => "a\xff", 'mode' => 'javascript']);
show_each($smarty, <<<'TEMPLATES'
{$markup|escape}
{$markup|escape:'html':'UTF-8':false}
{$markup|escape:'htmlall'}
{$invalid|escape}
{'a b/é~'|escape:'url'} {'a b/é~'|escape:'urlpathinfo'}
{$script|escape:'javascript'}
{$script|escape:$mode}
{"it's"|escape:'quotes'} {'me@x.org'|escape:'mail'}
{'é~a'|escape:'hex'} {'é~a'|escape:'hexentity'} {'é~a'|escape:'decentity'} {'é~a'|escape:'nonstd'}
{'a'|escape:'other'}
{[1]|escape}
{'&lt;&eacute;'|unescape} {'&lt;&eacute;'|unescape:'htmlall'} {'a%20b'|unescape:'url'}
TEMPLATES);
?>
--EXPECT--
{$markup|escape}  =>  &lt;b title=&quot;é&quot;&gt;&#039;&amp;amp;.
{$markup|escape:'html':'UTF-8':false}  =>  &lt;b title=&quot;é&quot;&gt;&#039;&amp;.
{$markup|escape:'htmlall'}  =>  &lt;b title=&quot;&eacute;&quot;&gt;&#039;&amp;amp;.
{$invalid|escape}  =>  .
{'a b/é~'|escape:'url'} {'a b/é~'|escape:'urlpathinfo'}  =>  a%20b%2F%C3%A9~ a%20b/%C3%A9~.
{$script|escape:'javascript'}  =>  <\/script>\`\$\{a}\`.
{$script|escape:$mode}  =>  <\/script>\\`\\\$\{a}\\`.
{"it's"|escape:'quotes'} {'me@x.org'|escape:'mail'}  =>  it\'s me [AT] x [DOT] org.
{'é~a'|escape:'hex'} {'é~a'|escape:'hexentity'} {'é~a'|escape:'decentity'} {'é~a'|escape:'nonstd'}  =>  %c3%a9%7e%61 &#xE9;&#x7E;&#x61; &#233;&#126;&#97; &#233;&#126;a.
{'a'|escape:'other'}  =>  [escape: unsupported type: other - returning unmodified string]a.
{[1]|escape}  =>  [Array to string conversion]Array.
{'&lt;&eacute;'|unescape} {'&lt;&eacute;'|unescape:'htmlall'} {'a%20b'|unescape:'url'}  =>  <&eacute; <é a b.
