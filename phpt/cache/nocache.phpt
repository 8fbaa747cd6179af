--TEST--
Nocache tags, variables, plugins and includes run on every visit
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

$page = '{$visit} {$visit nocache} {nocache}{if $visit > 1}again{else}first{/if}{/nocache} {$live} {now} '
    . '{include "part.tpl"} {include "part.tpl" nocache}';
foreach ([['page.tpl' => $page, 'part.tpl' => '<{$visit}/{$visit nocache}>'], [], []] as $number => $templates) {
    $smarty = visit($dialect, $templates);
    $smarty->assign('live', "live$number", true);
    $smarty->registerPlugin('function', 'now', fn () => "now$number", false);
    show(fn () => [$smarty->isCached('page.tpl'), $smarty->fetch('page.tpl')]);
}
?>
--EXPECT--
[false,"1 1 first live0 now0 <1\/1> <1\/1>"]
[true,"1 2 again live1 now1 <1\/2> <2\/2>"]
[true,"1 3 again live2 now2 <1\/3> <3\/3>"]
