--TEST--
Smarty 2's syntax errors
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

$smarty = smarty_2();
render_each($smarty, <<<'TPL'
¶{absent}
{/absent}
{}
{if($n)}{/if}
{$n|}
{literal}
{if $n}¶{else}¶
{if $n}¶{/foreach}
{/if}
{else}
{if 1}{else}{elseif 2}{/if}
{if}{/if}
{if ($n) || (1}{/if}
{if $n = 1}{/if}
{if $n(1)}{/if}
{if $n is big}{/if}
{if $n is div 2}{/if}
{if $n 1}{/if}
{$n+}
{counter 'a'=1}
{counter a}
{counter a=}
{counter a==1}
{section name=i size=1}{/section}
{foreach item=v}{/foreach}
{foreach from=$list}{/foreach}
{foreach from=$list item=$v}{/foreach}
{foreach from=$list item=v key=$k}{/foreach}
{include a=1}
{include_php a=1}
{insert name=$s}
{$smarty.absent}
{$smarty.now.year}
{$smarty[0]}
{$widget->__toString()}
TPL);
$smarty->security = true;
render_each($smarty, <<<'TPL'
{if count($list) && true}a{/if}
{if strlen($s)}a{/if}
{$widget->_hidden}
{$widget->$key}
{php}echo 1;{/php}¶a
TPL);
?>
--EXPECT--
¶{absent}  =>  Thrown: [line 2]: syntax error: unrecognized tag &#039;absent&#039;
{/absent}  =>  Thrown: [line 1]: syntax error: unrecognized tag &#039;/absent&#039;
{}  =>  Thrown: [line 1]: syntax error: unrecognized tag: 
{if($n)}{/if}  =>  Thrown: [line 1]: syntax error: unrecognized tag: if($n)
{$n|}  =>  Thrown: [line 1]: syntax error: unrecognized tag: $n|
{literal}  =>  Thrown: [line 1]: syntax error: unrecognized tag &#039;literal&#039;
{if $n}¶{else}¶  =>  Thrown: [line 2]: syntax error: unclosed tag \{else} (opened line 2).
{if $n}¶{/foreach}  =>  Thrown: [line 2]: syntax error: mismatched tag {/foreach}. expected {/if} (opened line 1).
{/if}  =>  Thrown: [line 1]: syntax error: mismatched tag {/if}.
{else}  =>  Thrown: [line 1]: syntax error: unexpected {else}
{if 1}{else}{elseif 2}{/if}  =>  Thrown: [line 1]: syntax error: unexpected {elseif}
{if}{/if}  =>  Thrown: [line 1]: syntax error: &#039;if&#039; statement requires arguments
{if ($n) || (1}{/if}  =>  Thrown: [line 1]: syntax error: unbalanced parenthesis in if statement
{if $n = 1}{/if}  =>  Thrown: [line 1]: syntax error: unidentified token &#039;=&#039;
{if $n(1)}{/if}  =>  Thrown: [line 1]: syntax error: variable function call &#039;$n&#039; not allowed in if statement
{if $n is big}{/if}  =>  Thrown: [line 1]: syntax error: unknown &#039;is&#039; expression - &#039;big&#039;
{if $n is div 2}{/if}  =>  Thrown: [line 1]: syntax error: expecting &#039;by&#039; after &#039;div&#039;
{if $n 1}{/if}  =>  ParseError
{$n+}  =>  ParseError
{counter 'a'=1}  =>  Thrown: [line 1]: syntax error: invalid attribute name: &#039;&#039;a&#039;&#039;
{counter a}  =>  Thrown: [line 1]: syntax error: expecting &#039;=&#039; after attribute name &#039;a&#039;
{counter a=}  =>  Thrown: [line 1]: syntax error: missing attribute value
{counter a==1}  =>  Thrown: [line 1]: syntax error: &#039;=&#039; cannot be an attribute value
{section name=i size=1}{/section}  =>  Thrown: [line 1]: syntax error: unknown section attribute - &#039;size&#039;
{foreach item=v}{/foreach}  =>  Thrown: [line 1]: syntax error: foreach: missing &#039;from&#039; attribute
{foreach from=$list}{/foreach}  =>  Thrown: [line 1]: syntax error: foreach: missing &#039;item&#039; attribute
{foreach from=$list item=$v}{/foreach}  =>  Thrown: [line 1]: syntax error: foreach: &#039;item&#039; must be a variable name (literal string)
{foreach from=$list item=v key=$k}{/foreach}  =>  Thrown: [line 1]: syntax error: foreach: &#039;key&#039; must to be a variable name (literal string)
{include a=1}  =>  Thrown: [line 1]: syntax error: missing &#039;file&#039; attribute in include tag
{include_php a=1}  =>  Thrown: [line 1]: syntax error: missing &#039;file&#039; attribute in include_php tag
{insert name=$s}  =>  Thrown: [line 1]: syntax error: &#039;insert: &#039;name&#039; must be an insert function name
{$smarty.absent}  =>  Thrown: [line 1]: syntax error: $smarty.absent is an unknown reference
{$smarty.now.year}  =>  Thrown: [line 1]: syntax error: $smarty.now.year is an invalid reference
{$smarty[0]}  =>  Thrown: [line 1]: syntax error: $smarty[0] is an invalid reference
{$widget->__toString()}  =>  Thrown: [line 1]: syntax error: call to internal object members is not allowed
{if count($list) && true}a{/if}  =>  a.
{if strlen($s)}a{/if}  =>  Thrown: [line 1]: syntax error: (secure mode) &#039;strlen&#039; not allowed in if statement
{$widget->_hidden}  =>  Thrown: [line 1]: syntax error: (secure) call to private object member is not allowed
{$widget->$key}  =>  Thrown: [line 1]: syntax error: (secure) call to dynamic object member is not allowed
{php}echo 1;{/php}¶a  =>  [[line 1]: syntax error: (secure mode) php tags not permitted]a.
