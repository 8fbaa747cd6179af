--TEST--
The PHP of compiler plugins means what it would in a compiled file
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$dialect = each_dialect();
$smarty = smarty($dialect, [
    'layout.tpl' => '({block a}{when c=true}parent{/when}{/block}|{block b}{/block})',
    'child.tpl' => '{extends "layout.tpl"}{block a}{when c=true}{$smarty.block.parent}{block inner}i{/block}{/when}{stop}no{/block}',
    'part.tpl' => '{count_up}{count_up}{stop}never',
    'cached.tpl' => '{foreach $list as $i}{live c=$is_shown}{$i}{/live}{/foreach}.',
]);
$plugins = [
    'when' => fn ($a) => "<?php if ($a[c]): ?>",
    'otherwise' => fn () => '<?php else: ?>',
    'whenclose' => fn () => '<?php endif; ?>',
    'times' => fn ($a) => "<?php for (\$round = 1; \$round <= $a[n]; \$round++) { ?>",
    'timesclose' => fn () => '<?php } ?>',
    'turn' => fn () => '<?php echo $round; ?>',
    'count_up' => fn () => '<?php echo $count = ($count ?? 0) + 1; // a comment ?>',
    'stop' => fn () => '<?php return; ?>',
    'skip' => fn ($a) => "<?php continue $a[n]; ?>",
    'leave' => fn ($a) => "<?php break $a[n]; ?>",
    'attempt' => fn () => '<?php try { ?>',
    'rescue' => fn () => '<?php } catch (Exception $error) { echo $error->getMessage(); ?>',
    'attemptclose' => fn () => '<?php } ?>',
    'later' => fn () => '<?php $later[] = function () use ($_smarty_tpl) { ?>',
    'laterclose' => fn () => '<?php }; ?>',
    'now' => fn () => '<?php foreach ($later as $part) { $part(); } ?>',
    'twice' => fn ($a) => "<?php echo $a[v], $a[v]; ?>",
    'never' => fn ($a) => "<?php if (false) { echo $a[v]; } ?>",
    'source' => fn ($a) => $a['v'],
];
foreach ($plugins as $name => $plugin) {
    $smarty->registerPlugin('compiler', $name, $plugin);
}
$smarty->registerPlugin('function', 'fail', fn () => throw new Exception('failed'));
$smarty->registerPlugin('block', 'wrap', fn ($attributes, $content) => $content === null ? '' : "<$content>");
$smarty->assign('list', [1, 2, 3]);
show_each($smarty, <<<'TPL'
    {when c=false}a{otherwise}b{/when}
    {times n=2}{foreach $list as $i}{turn}{$i}{$i@last}{/foreach};{/times}
    {foreach $list as $i}{if $i == 1}{count_up}{elseif $i == 2}-{else}{count_up}{/if}{/foreach}{count_up}
    {foreach [] as $i}{count_up}{foreachelse}none{count_up}{/foreach}
    {foreach $list as $i}{foreach $list as $j}{if $j == 2}{skip n=2}{/if}{$i}{$j} {/foreach}no{/foreach}
    {foreach $list as $i}{section name=s loop=3}{$i}{leave n=2}{/section}{/foreach}!
    {foreach $list as $i}{when c=true}{if $i == 2}{continue}{/if}{$i}{/when}{/foreach}
    {for $n = 1 to 5}{if $n == 4}{break}{/if}{count_up}{/for}{$n = 2}{while $n--}{count_up}{/while}
    {foreach $list as $i}{attempt}{foreach $list as $j}{$j}{fail}{/foreach}{rescue}{$i}{/attempt} {/foreach}
    {wrap}{count_up}{wrap}{count_up}{/wrap}{/wrap}{capture assign=c}{count_up}{/capture}[{$c}]
    {later}{foreach $list as $i}{$i}{/foreach}{/later}{later}b{/later}a{now}{now}
    {count_up}[{include "part.tpl"}]{count_up}
    {function f}{count_up}{if $n}{f n=$n - 1}{/if}{stop}no{/function}{f n=2}
    {include "child.tpl"}
    {twice v=$missing|default:'d'}{never v=$missing.a|escape}
    {source v='a\b\\c'} {source v="a\tb"} {source v=1.50} {source v=007}
    TPL);
echo json_encode($smarty->fetch("string:{when c=true}\n\na{/when}\nb{count_up}\nc")), "\n";

$smarty->registerPlugin('compiler', 'live', fn ($a) => "<?php if ($a[c]) { ?>", false);
$smarty->registerPlugin('compiler', 'liveclose', fn () => '<?php } ?>', false);
$smarty->setCaching(1);
foreach ([true, false] as $isShown) {
    echo $smarty->assign('is_shown', $isShown)->fetch('cached.tpl'), "\n";
}
?>
--EXPECT--
{when c=false}a{otherwise}b{/when}  =>  b.
{times n=2}{foreach $list as $i}{turn}{$i}{$i@last}{/foreach};{/times}  =>  1112131;2122231;.
{foreach $list as $i}{if $i == 1}{count_up}{elseif $i == 2}-{else}{count_up}{/if}{/foreach}{count_up}  =>  1-23.
{foreach [] as $i}{count_up}{foreachelse}none{count_up}{/foreach}  =>  none1.
{foreach $list as $i}{foreach $list as $j}{if $j == 2}{skip n=2}{/if}{$i}{$j} {/foreach}no{/foreach}  =>  11 21 31 .
{foreach $list as $i}{section name=s loop=3}{$i}{leave n=2}{/section}{/foreach}!  =>  1!.
{foreach $list as $i}{when c=true}{if $i == 2}{continue}{/if}{$i}{/when}{/foreach}  =>  13.
{for $n = 1 to 5}{if $n == 4}{break}{/if}{count_up}{/for}{$n = 2}{while $n--}{count_up}{/while}  =>  12345.
{foreach $list as $i}{attempt}{foreach $list as $j}{$j}{fail}{/foreach}{rescue}{$i}{/attempt} {/foreach}  =>  1failed1 1failed2 1failed3 .
{wrap}{count_up}{wrap}{count_up}{/wrap}{/wrap}{capture assign=c}{count_up}{/capture}[{$c}]  =>  <1<2>>[3].
{later}{foreach $list as $i}{$i}{/foreach}{/later}{later}b{/later}a{now}{now}  =>  a123b123b.
{count_up}[{include "part.tpl"}]{count_up}  =>  1[12]2.
{function f}{count_up}{if $n}{f n=$n - 1}{/if}{stop}no{/function}{f n=2}  =>  111.
{include "child.tpl"}  =>  (parenti|).
{twice v=$missing|default:'d'}{never v=$missing.a|escape}  =>  dd.
{source v='a\b\\c'} {source v="a\tb"} {source v=1.50} {source v=007}  =>  'a\b\\c' "a\tb" 1.50 007.
"\nab1c"
123.
.
