{extends "layout.tpl"}
{block title append} child{/block}
{block body}({$smarty.block.parent}) {$name}{/block}
