{extends "layout.tpl"}
{block title append}More{/block}
{block body}{$smarty.block.parent}{block inner}x{/block}{/block}
