--TEST--
function and call
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['library.tpl' => '{function shout text=hey}{$text|upper}!{/function}']);
$smarty->assign(['tree' => ['a', ['b', ['c']]], 'level' => 'outer']);
show_each($smarty, <<<'TEMPLATES'
{function menu level=0}{foreach $items as $item}{if is_array($item)}{menu items=$item level=$level + 1}{else}{$item}{$level} {/if}{/foreach}{/function}{menu items=$tree}{$level}
{include 'library.tpl'}{call shout} {call name="sh{'out'}" text=ho assign=said}{$said}
{call absent}
TEMPLATES);
--EXPECT--
{function menu level=0}{foreach $items as $item}{if is_array($item)}{menu items=$item level=$level + 1}{else}{$item}{$level} {/if}{/foreach}{/function}{menu items=$tree}{$level}  =>  a0 b1 c2 outer.
{include 'library.tpl'}{call shout} {call name="sh{'out'}" text=ho assign=said}{$said}  =>  HEY! HO!.
{call absent}  =>  Thrown: Unable to find template function 'absent'
