--TEST--
An include that the process knows is loaded with no objects, and gets the usual ones when PHP code could see them
--FILE--
<?php
require __DIR__ . '/work.inc';

$dialect = each_dialect();
$templates = [
    'plain.tpl' => '{$n}{"ab"|strlen}',
    'look.tpl' => '{look}',
    'defines.tpl' => '{function twice}{$n}{$n}{/function}',
    'clears.tpl' => '{""|move}{look}',
    'changing.tpl' => 'old',
    'named.tpl' => '{$smarty.template}',
];
$smarty = smarty($dialect, $templates);
$smarty->assign('name', 'plain.tpl');
$smarty->registerPlugin('modifier', 'strlen', 'strlen');
$smarty->registerPlugin('function', 'look', function ($attributes, $template) use ($dialect) {
    $source = $dialect === 5 ? $template->getSource() : $template->source;
    $compiled = $dialect === 5 ? $template->getCompiled() : $template->compiled;
    $facts = [$source->exists, is_file($compiled->filepath), $source->getTimeStamp() > 0];
    return "$template->template_resource $source->name " . json_encode($facts);
});
$forget = function () use ($smarty, $dialect) {
    $dialect === 5
        ? (new ReflectionProperty(Smarty\Smarty::class, 'templates'))->setValue($smarty, [])
        : $smarty->_clearTemplateCache();
};
$smarty->registerPlugin('modifier', 'move', fn () => $forget());
$anew = fn (string $source) => function () use ($smarty, $forget, $source) {
    $forget();
    return $smarty->fetch("string:$source");
};
$sources = [
    'written and computed names' => '{include "plain.tpl" n=1} {include $name n=2} {include "plain.tpl" n=3}',
    'its own name' => '{capture assign=own}{include "named.tpl"}{/capture}{$own|replace:"file:":""}',
    'a plugin looks' => '{include "look.tpl"}, {include "look.tpl"}',
    'functions are defined' => '{include "defines.tpl"}{call twice n=4}',
    'the cache is cleared meanwhile' => '{include "clears.tpl"}',
];
foreach ($sources as $title => $source) {
    show_work($title, $anew($source), 'full_includes', 'late_objects');
}

file_put_contents(scratch('templates/site.conf'), 'title = old');
$smarty->setConfigDir(scratch('templates'));
$configured = $anew('{config_load "site.conf"}{#title#}');
$configured();
$before = smarty_native_status()['work']['pending_templates'];
echo 'a config file: ', $configured();
// Smarty 5 keeps a config file's objects for the rest of the request, and so has to make them.
$without_objects = smarty_native_status()['work']['pending_templates'] - $before;
echo $without_objects === (int) ($dialect === 4) ? "\n" : " TAKES ANOTHER PATH\n";
file_put_contents(scratch('templates/site.conf'), 'title = new');
touch(scratch('templates/site.conf'), time() + 5);
clearstatcache();
echo 'after its change: ', $configured(), "\n";

$render = $anew('{include "changing.tpl"}');
show_work('before a change', $render, 'pending_templates');
echo 'fetched after its include: ', $smarty->fetch('changing.tpl'), "\n";
file_put_contents(scratch('templates/changing.tpl'), 'new');
touch(scratch('templates/changing.tpl'), time() + 5);
clearstatcache();
echo 'after a change: ', $render(), "\n";
?>
--EXPECT--
written and computed names: 12 22 32 (full_includes 3 > 0, late_objects 0 > 0)
its own name: named.tpl (full_includes 1 > 0, late_objects 0 > 0)
a plugin looks: file:look.tpl look.tpl [true,true,true], file:look.tpl look.tpl [true,true,true] (full_includes 2 > 0, late_objects 0 > 2)
functions are defined: 44 (full_includes 1 > 1, late_objects 0 > 0)
the cache is cleared meanwhile: file:clears.tpl clears.tpl [true,true,true] (full_includes 1 > 0, late_objects 0 > 1)
a config file: old
after its change: new
before a change: old (pending_templates 0 > 1)
fetched after its include: old
after a change: new
