{extends "layout.tpl"}
{block main}
    {include "row.tpl"}
{/block}
