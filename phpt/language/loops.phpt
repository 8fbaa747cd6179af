--TEST--
foreach, section, for and while
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

function letters()
{
    yield 'first' => 'p';
    yield 'second' => 'q';
}

$smarty = smarty(each_dialect());
$smarty->assign(['list' => ['a', 'b', 'c'], 'none' => [], 'generator' => letters(), 'v' => 'outer']);
show_each($smarty, <<<'TEMPLATES'
{foreach $list as $k => $v}{$k}{$v}{$v@index}{$v@iteration}{$v@total}{if $v@first}<{/if}{if $v@last}>{/if} {/foreach}{$v}
{foreach from=$list item=v name=n}{$smarty.foreach.n.iteration}{/foreach} of {$smarty.foreach.n.total}
{foreach $none as $v}x{foreachelse}nothing{/foreach} {foreach 5 as $v}{$v}{/foreach}
{foreach $generator as $k => $v}{$k}={$v} {/foreach}
{foreach $list as $v}{foreach $list as $w}{if $w == 'b'}{continue 2}{/if}{if $v == 'c'}{break 2}{/if}{$v}{$w} {/foreach}{/foreach}
{section name=i loop=$list start=-1 step=-1 max=2}{$list[i]}{$smarty.section.i.rownum}{/section}
{section name=i loop=3 show=false}x{sectionelse}hidden{/section}
{for $i = 1 to 7 step 3}{$i}/{$i@total} {/for}{for $i = 3 to 1}x{forelse}never{/for}
{for $i = 0, $j = 5; $i < 3; $i++}{$i}{$j}{/for}
{$n = 3}{while $n--}{$n}{/while}
{for $i = 1 to 3}{foreach $list as $k => $v}{foreach $list as $k => $w}{$k}{/foreach}{$k}{$v}{/foreach}{$k}{$v}{$w} {/for}
{$v = $list}{$k = $list}{foreach $list as $k => $v}{$k}{$v}{/foreach}{$k[1]}{$v[2]}{foreach $none as $k => $v}{foreachelse}{$k[0]}{$v}{/foreach}
TEMPLATES);
--EXPECT--
{foreach $list as $k => $v}{$k}{$v}{$v@index}{$v@iteration}{$v@total}{if $v@first}<{/if}{if $v@last}>{/if} {/foreach}{$v}  =>  0a013< 1b123 2c233> outer.
{foreach from=$list item=v name=n}{$smarty.foreach.n.iteration}{/foreach} of {$smarty.foreach.n.total}  =>  123 of 3.
{foreach $none as $v}x{foreachelse}nothing{/foreach} {foreach 5 as $v}{$v}{/foreach}  =>  nothing 5.
{foreach $generator as $k => $v}{$k}={$v} {/foreach}  =>  first=p second=q .
{foreach $list as $v}{foreach $list as $w}{if $w == 'b'}{continue 2}{/if}{if $v == 'c'}{break 2}{/if}{$v}{$w} {/foreach}{/foreach}  =>  aa ba .
{section name=i loop=$list start=-1 step=-1 max=2}{$list[i]}{$smarty.section.i.rownum}{/section}  =>  c1b2.
{section name=i loop=3 show=false}x{sectionelse}hidden{/section}  =>  hidden.
{for $i = 1 to 7 step 3}{$i}/{$i@total} {/for}{for $i = 3 to 1}x{forelse}never{/for}  =>  1/3 4/3 7/3 never.
{for $i = 0, $j = 5; $i < 3; $i++}{$i}{$j}{/for}  =>  051525.
{$n = 3}{while $n--}{$n}{/while}  =>  210.
{for $i = 1 to 3}{foreach $list as $k => $v}{foreach $list as $k => $w}{$k}{/foreach}{$k}{$v}{/foreach}{$k}{$v}{$w} {/for}  =>  0120a0121b0122c2outerc 0120a0121b0122c2outerc 0120a0121b0122c2outerc .
{$v = $list}{$k = $list}{foreach $list as $k => $v}{$k}{$v}{/foreach}{$k[1]}{$v[2]}{foreach $none as $k => $v}{foreachelse}{$k[0]}{$v}{/foreach}  =>  0a1b2cbca.
