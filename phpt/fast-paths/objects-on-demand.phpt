--TEST--
Includes and functions get objects only when PHP code could see them, and then those that they would have had
--FILE--
<?php
require __DIR__ . '/work.inc';

$smarty = smarty(each_dialect(), [
    'plain.tpl' => '{$double = $n * 2}{foreach $letters as $letter}{$letter@iteration}{/foreach}:{$double} ',
    'calls.tpl' => '{$n|twice}{$formatter->format($n)} ',
    'late.tpl' => '{$own = "o"}{foreach $letters as $k => $letter}{if $letter@last}{look}{/if}{/foreach} ',
    'outer.tpl' => '{$middle = $n}{include "late.tpl"}',
    'built-in.tpl' => '{cycle values="a,b,c"}{math equation="x * 2" x=$n} ',
    'assigns.tpl' => '{math equation="x * 2" x=$n assign=double}{$double} ',
    'kept.tpl' => '{""|kept} ',
]);
$formatter = new class {
    public function format($number)
    {
        return "<$number>";
    }
};
$smarty->assign(['letters' => ['a', 'b'], 'formatter' => $formatter]);
$smarty->registerPlugin('modifier', 'twice', fn ($number) => $number * 2);
$smarty->registerPlugin('function', 'look', function ($attributes, $template) {
    $seen = array_map($template->getTemplateVars(...), ['n', 'own', 'k', 'letter', 'middle']);
    return implode($seen) . $template->tpl_vars['letter']->iteration . $template->template_resource[-8];
});
$smarty->registerPlugin('function', 'keep', function ($attributes, $template) use (&$kept) {
    $kept = isset($attributes['weakly']) ? WeakReference::create($template) : $template;
});
$smarty->registerPlugin('modifier', 'kept', function () use (&$kept) {
    return ($kept instanceof WeakReference ? $kept->get() : $kept)->getTemplateVars('n');
});
$thrice = fn (string $call) => "{foreach [1, 2, 3] as \$round}{{$call} n=\$round}{/foreach}";
$function = '{function f}{""|kept}{/function}';
$sources = [
    'nothing of PHP' => $thrice('include "plain.tpl"'),
    'a modifier and a method' => $thrice('include "calls.tpl"'),
    'built-in tags' => $thrice('include "built-in.tpl"'),
    'one that assigns' => $thrice('include "assigns.tpl"'),
    'a tag in a loop' => $thrice('include "late.tpl"'),
    'two frames at once' => $thrice('include "outer.tpl"'),
    'recursion' => '{function down}{$n}{if $n}{down n=$n-1}{/if}{/function}{down n=5}',
    'a kept template' => $function . '{keep}' . $thrice('f'),
    'a weakly kept one' => $function . '{keep weakly=true}' . $thrice('f'),
];
foreach ($sources as $title => $source) {
    show_work($title, fn () => $smarty->fetch("string:$source"), 'full_includes', 'early_objects', 'late_objects');
}
?>
--EXPECT--
nothing of PHP: 12:2 12:4 12:6  (full_includes 3 > 0, early_objects 3 > 0, late_objects 0 > 0)
a modifier and a method: 2<1> 4<2> 6<3>  (full_includes 3 > 0, early_objects 3 > 0, late_objects 0 > 0)
built-in tags: a2 b4 c6  (full_includes 3 > 0, early_objects 3 > 0, late_objects 0 > 0)
one that assigns: 2 4 6  (full_includes 3 > 0, early_objects 3 > 0, late_objects 0 > 3)
a tag in a loop: 1o1b2l 2o1b2l 3o1b2l  (full_includes 3 > 0, early_objects 3 > 0, late_objects 0 > 3)
two frames at once: 1o1b12l 2o1b22l 3o1b32l  (full_includes 6 > 0, early_objects 6 > 0, late_objects 0 > 6)
recursion: 543210 (full_includes 0 > 0, early_objects 6 > 0, late_objects 0 > 0)
a kept template: 123 (full_includes 0 > 0, early_objects 3 > 3, late_objects 0 > 0)
a weakly kept one: 123 (full_includes 0 > 0, early_objects 3 > 3, late_objects 0 > 0)
