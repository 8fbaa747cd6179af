--TEST--
extends and block
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect(), [
    'base.tpl' => '<{block title}Site{/block}|{block body}({$smarty.block.child}){/block}|{block ad hide}ad{/block}>',
    'section.tpl' => '{extends "base.tpl"}{block title prepend}News - {/block}ignored{$kind = "news"}',
    'page.tpl' => '{extends "section.tpl"}{block title}Today, {$smarty.block.parent}{/block}{block body}{$kind}{/block}',
    'nested.tpl' => '{extends $layout}{block body}{block inner}in{/block}{include "part.tpl"}{/block}',
    'part.tpl' => '{block title}+part{/block}',
    'blocks.tpl' => '{block title append}!{/block}{block ad}buy{/block}',
]);
$smarty->assign('layout', 'base.tpl');
foreach (['base.tpl', 'page.tpl', 'nested.tpl', 'extends:base.tpl|blocks.tpl'] as $name) {
    show(fn () => $smarty->fetch($name));
}
--EXPECT--
<Site|()|>
<Today, News - Site|(news)|>
<Site|(in+part)|>
<Site!|()|buy>
