--TEST--
include, its scopes, capture and eval
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'row.tpl' => '({$label}{$label = "inner"})',
    'folder/outer.tpl' => '{include "./inner.tpl"} {include "../row.tpl" label=up}',
    'folder/inner.tpl' => 'beside',
    'set.tpl' => '{assign var=made value=$to scope=parent}',
    'tree.tpl' => '{$depth}{if $depth}{include "tree.tpl" depth=$depth - 1}{/if}',
]);
$smarty->assign('label', 'outer');
show_each($smarty, <<<'TEMPLATES'
{include 'row.tpl'} {include 'row.tpl' label=given} {$label}
{include 'row.tpl' assign=row}{$row|upper}
{include 'row.tpl' scope=parent} {$label}
{include 'folder/outer.tpl'}
{include 'set.tpl' to=1}{$made}
{include 'tree.tpl' depth=3}
{capture name=c assign=text}a{capture append=all}b{/capture}{/capture}{$smarty.capture.c}{$text}{$all.0}
{eval var='{$label|upper}'} {eval var='{1 + 1}' assign=two}{$two}
TEMPLATES);
--EXPECT--
{include 'row.tpl'} {include 'row.tpl' label=given} {$label}  =>  (outer) (given) outer.
{include 'row.tpl' assign=row}{$row|upper}  =>  (OUTER).
{include 'row.tpl' scope=parent} {$label}  =>  (outer) inner.
{include 'folder/outer.tpl'}  =>  beside (up).
{include 'set.tpl' to=1}{$made}  =>  1.
{include 'tree.tpl' depth=3}  =>  3210.
{capture name=c assign=text}a{capture append=all}b{/capture}{/capture}{$smarty.capture.c}{$text}{$all.0}  =>  aab.
{eval var='{$label|upper}'} {eval var='{1 + 1}' assign=two}{$two}  =>  OUTER 2.
