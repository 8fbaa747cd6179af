--TEST--
Smarty 2's newlines, comments, literals, strip and PHP tags in text
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

$smarty = smarty_2();
render_each($smarty, <<<'TPL'
¶a{$n}¶b{if 1}¶c{/if}¶¶d¶¶
a{* one¶two *}¶b{if 1}{* *}¶¶¶c{/if}{ * spaced * }¶d
{literal}¶{$n}{* kept *}{/literal}¶{ literal }{{ /literal }{ldelim}¶{rdelim}¶e
{assign var=a value=1}¶{counter}¶{capture}¶{/capture}¶{textformat}¶a{/textformat}¶b
a ¶{strip} ¶ <b> ¶¶	{$n}¶ c d {if 1}¶e{/if} {strip} f {/strip}¶{literal} ¶ {/literal} g ¶ h {/strip}¶i
no end { here
a¶{* last *}¶
{literal}a¶{/literal}{* last *}
{if 1}a¶{/if}¶
<?xml version="1.0"?>¶<?php echo 1 ?>¶<script language="php">
TPL);
foreach ([SMARTY_PHP_QUOTE, SMARTY_PHP_REMOVE, SMARTY_PHP_ALLOW] as $smarty->php_handling) {
    render_each($smarty, "$smarty->php_handling <?xml ?>¶<?php echo 1 + 1 ?>¶<?= 3 ?>{\$n}");
}
[$smarty->left_delimiter, $smarty->right_delimiter] = ['<!--{', '}-->'];
render_each($smarty, '{$n}<!--{* *}--><!--{ $n }--><!--{"}"}--><!--{ldelim}-->');
?>
--EXPECT--
¶a{$n}¶b{if 1}¶c{/if}¶¶d¶¶  =>  ¶a7¶bc¶d¶.
a{* one¶two *}¶b{if 1}{* *}¶¶¶c{/if}{ * spaced * }¶d  =>  ab¶cd.
{literal}¶{$n}{* kept *}{/literal}¶{ literal }{{ /literal }{ldelim}¶{rdelim}¶e  =>  ¶{$n}{* kept *}¶{{¶}¶e.
{assign var=a value=1}¶{counter}¶{capture}¶{/capture}¶{textformat}¶a{/textformat}¶b  =>  1¶ab.
a ¶{strip} ¶ <b> ¶¶	{$n}¶ c d {if 1}¶e{/if} {strip} f {/strip}¶{literal} ¶ {/literal} g ¶ h {/strip}¶i  =>  a ¶<b>7c d e  f  ¶  gh¶i.
no end { here  =>  no end { here.
a¶{* last *}¶  =>  a.
{literal}a¶{/literal}{* last *}  =>  a¶.
{if 1}a¶{/if}¶  =>  a¶.
<?xml version="1.0"?>¶<?php echo 1 ?>¶<script language="php">  =>  <?xml version="1.0"?>¶<?php echo 1 ?>¶<script language="php">.
1 <?xml ?>¶<?php echo 1 + 1 ?>¶<?= 3 ?>{$n}  =>  1 &lt;?xml ?&gt;¶&lt;?php echo 1 + 1 ?&gt;¶&lt;?= 3 ?&gt;7.
2 <?xml ?>¶<?php echo 1 + 1 ?>¶<?= 3 ?>{$n}  =>  2  ¶ echo 1 + 1 ¶ 3 7.
3 <?xml ?>¶<?php echo 1 + 1 ?>¶<?= 3 ?>{$n}  =>  3 <?xml ?>¶237.
{$n}<!--{* *}--><!--{ $n }--><!--{"}"}--><!--{ldelim}-->  =>  {$n}7}<!--{.
