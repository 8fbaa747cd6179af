--TEST--
Smarty 2's {fetch} makes one HTTP request, and gives up through the Smarty object
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../tags/tags.inc';
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
$smarty->assign('site', 'http://127.0.0.1:' . serve());

render_lines($smarty, <<<'TEMPLATES'
{fetch file="$site/page?a=1" referer=here user=me pass=word header="X-Question: why"}
{fetch file=$site assign=body assign_headers=headers}[{$body}] {$headers[0]}
{fetch file=$site header=wrong}{fetch file=$site timeout=soon}{fetch file=$site colour=red}
TEMPLATES);
?>
--EXPECT--
{fetch file="$site/page?a=1" referer=here user=me pass=word header="X-Question: why"}
  /page?a=1 | here | BASIC bWU6d29yZA== | why.
{fetch file=$site assign=body assign_headers=headers}[{$body}] {$headers[0]}
  [/] HTTP/1.0 200 OK.
{fetch file=$site header=wrong}{fetch file=$site timeout=soon}{fetch file=$site colour=red}
  [256: Smarty error: [plugin] invalid header format &#039;wrong&#039;][256: Smarty error: [plugin] invalid value for attribute &#039;timeout&#039;][256: Smarty error: [plugin] unrecognized attribute &#039;colour&#039;].
