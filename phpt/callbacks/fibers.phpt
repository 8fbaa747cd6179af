--TEST--
Fibers may pause, interleave and abandon renders
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['part.tpl' => '{foreach [1, 2] as $n}{$text = {pause}}{$seen[] = $text}{/foreach}{keep}']);
$smarty->registerPlugin('function', 'pause', fn () => Fiber::suspend());
$smarty->registerPlugin('function', 'keep', function ($parameters, $template) {
    fwrite(STDOUT, implode($template->getTemplateVars('seen')) . "\n");
});
$fibers = array_map(fn () => new Fiber(fn () => $smarty->fetch('part.tpl')), range(0, 2));
array_map(fn ($fiber) => $fiber->start(), $fibers);
$fibers[0]->resume('a');
$fibers[1]->resume('x');
$fibers[0]->resume('b');
$fibers[1]->resume('y');
unset($fibers);
gc_collect_cycles();
echo $smarty->fetch('string:{"done"}');
--EXPECT--
ab
xy
done
