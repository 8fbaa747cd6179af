--TEST--
A plugin of Smarty 4 finds out which template calls it, and makes another from it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4, [
    'layout.tpl' => '{where}{block body}{/block}',
    'page.tpl' => '{extends "layout.tpl"}{block body}{where}{include "part.tpl"}{/block}',
    'part.tpl' => '{where}{$outer = "outer"}{field label=inner}',
    'field.tpl' => '{$outer} {$label}',
]);
$smarty->registerPlugin('function', 'where', fn ($params, $template) => json_encode([
    $template->template_resource,
    $template->source->name,
    basename($template->source->filepath),
    $template->inheritance->sourceStack[0]->resource ?? null,
]) . "\n");
$smarty->registerPlugin('function', 'field', function ($params, $template) {
    $data = $template->createData($template);
    $data->assign($params);
    return $template->createTemplate('field.tpl', $data)->fetch();
});
show(fn () => $smarty->fetch('page.tpl'));
?>
--EXPECT--
["layout.tpl","layout.tpl","layout.tpl",null]
["layout.tpl","page.tpl","page.tpl","layout.tpl"]
["file:part.tpl","part.tpl","part.tpl","layout.tpl"]
outer inner
