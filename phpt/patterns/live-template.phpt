--TEST--
Plugins read and write the running scope, and render again from inside a render
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), ['control.tpl' => '[{$label}{$item|default:""}]']);
$smarty->registerPlugin('function', 'set', fn ($params, $template) => $template->assign($params) ? '' : '');
$smarty->registerPlugin('function', 'scope', fn ($params, $template) => json_encode($template->getTemplateVars()['item']));
$smarty->registerPlugin('function', 'control', function ($params, $template) use ($smarty) {
    $data = $smarty->createData();
    $data->assign($params);
    $smarty->createTemplate('control.tpl', $data)->display();
    return '!';
});
$smarty->registerPlugin('block', 'with', function ($params, $text, $template, &$repeat) {
    static $saved;
    if ($repeat) {
        $saved = $template->getTemplateVars('item');
    }
    $template->assign('item', $repeat ? $params['item'] : $saved);
    return $text;
});
show_each($smarty, <<<'TEMPLATES'
{foreach [1, 2] as $item}{scope}{set item=9}{$item} {/foreach}
a{control label=b}c{capture assign=kept}{control label=d}{/capture}e{$kept}
{$item = 1}{with item=2}{$item}{/with}{$item}
TEMPLATES);
?>
--EXPECT--
{foreach [1, 2] as $item}{scope}{set item=9}{$item} {/foreach}  =>  19 29 .
a{control label=b}c{capture assign=kept}{control label=d}{/capture}e{$kept}  =>  a[b]!ce[d]!.
{$item = 1}{with item=2}{$item}{/with}{$item}  =>  21.
