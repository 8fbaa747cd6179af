--TEST--
What is included or called again runs without objects, and nothing shows whether it has had to start over
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'plain.tpl' => '{$own = $row}{$own}{$outer = "changed"}{foreach [1, 2] as $row}{$row@index}{/foreach}{$row}',
    'late.tpl' => '<{cycle values="a,b,c"}{if $row == 3}{seen}{/if}>',
    'nested.tpl' => '({include "plain.tpl" row="x$row"})',
    'self.tpl' => '{if $depth}{include "self.tpl" depth=$depth - 1}{else}.{/if}',
]);
$smarty->registerPlugin('function', 'seen', fn ($_, $template) => "[{$template->getTemplateVars('row')}]");
$smarty->assign(['rows' => [1, 2, 3, 4], 'outer' => 'outer', 'pair' => ['k' => 'v', 'l' => 'w']]);
show_each($smarty, <<<'TEMPLATES'
{foreach $rows as $row}{include 'plain.tpl'} {/foreach}{$outer}{isset($own)}
{foreach $rows as $row}{include 'late.tpl'}{/foreach}
{foreach $rows as $row}{include 'nested.tpl'}{/foreach}
{foreach $rows as $row}{include 'self.tpl' depth=$row * 5}{/foreach}
{function f a=1 b=$outer}{$a}{$b}{$outer = 0} {/function}{foreach $rows as $row}{f}{f a=$row outer=x}{/foreach}{$outer}
{function f}{foreach $pair as $outer => $row}{$outer}{$row}{$row@last}{/foreach}{$outer}{$row} {/function}{foreach $rows as $row}{f}{/foreach}
{function f}{foreach $pair as $k => $k}{$k}{$k@iteration}{/foreach} {/function}{f}{f}
TEMPLATES);
?>
--EXPECT--
{foreach $rows as $row}{include 'plain.tpl'} {/foreach}{$outer}{isset($own)}  =>  1011 2012 3013 4014 outer.
{foreach $rows as $row}{include 'late.tpl'}{/foreach}  =>  <a><b><c[3]><a>.
{foreach $rows as $row}{include 'nested.tpl'}{/foreach}  =>  (x101x1)(x201x2)(x301x3)(x401x4).
{foreach $rows as $row}{include 'self.tpl' depth=$row * 5}{/foreach}  =>  .....
{function f a=1 b=$outer}{$a}{$b}{$outer = 0} {/function}{foreach $rows as $row}{f}{f a=$row outer=x}{/foreach}{$outer}  =>  1outer 1outer 1outer 2outer 1outer 3outer 1outer 4outer outer.
{function f}{foreach $pair as $outer => $row}{$outer}{$row}{$row@last}{/foreach}{$outer}{$row} {/function}{foreach $rows as $row}{f}{/foreach}  =>  kvlw1outer1 kvlw1outer2 kvlw1outer3 kvlw1outer4 .
{function f}{foreach $pair as $k => $k}{$k}{$k@iteration}{/foreach} {/function}{f}{f}  =>  k1l2 k1l2 .
