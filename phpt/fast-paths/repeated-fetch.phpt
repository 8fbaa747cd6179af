--TEST--
A repeated fetch() skips the steps of a render, and still obeys whatever has changed since the last one
--FILE--
<?php
require __DIR__ . '/work.inc';

$dialect = each_dialect();
$templates = ['page.tpl' => '{$name}{$name = "changed"}{level}'];
$changes = [
    'nothing' => fn () => null,
    'a variable' => fn ($smarty) => $smarty->assign('name', 'second'),
    'an output filter' => fn ($smarty) => $smarty->registerFilter('output', 'shout'),
    'the error level' => fn ($smarty) => $smarty->setErrorReporting(E_ERROR),
    'a policy' => fn ($smarty) => $smarty->enableSecurity(),
    'caching' => fn ($smarty) => $smarty->setCaching(1),
];
function shout(string $text): string
{
    return strtoupper($text);
}
foreach ($changes as $title => $change) {
    $smarty = smarty($dialect, $templates);
    $smarty->registerPlugin('function', 'level', fn () => error_reporting() === E_ERROR ? ' quietly' : '');
    $smarty->assign('name', 'first')->fetch('page.tpl');
    $change($smarty);
    show_work($title, fn () => $smarty->fetch('page.tpl'), 'full_renders');
}

$smarty = smarty($dialect, ['keep.tpl' => '{keep}']);
$smarty->registerPlugin('function', 'keep', function ($attributes, $template) use (&$kept): void {
    $kept[] = $template->assign('round', count($kept ?? []));
});
array_map($smarty->fetch(...), array_fill(0, 3, 'keep.tpl'));
echo 'Each render has a template of its own: ', implode(array_map(fn ($it) => $it->getTemplateVars('round'), $kept)), "\n";
?>
--EXPECT--
nothing: first (full_renders 1 > 0)
a variable: second (full_renders 1 > 0)
an output filter: FIRST (full_renders 1 > 0)
the error level: first quietly (full_renders 1 > 1)
a policy: first (full_renders 1 > 1)
caching: first (full_renders 1 > 1)
Each render has a template of its own: 012
