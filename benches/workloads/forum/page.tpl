{extends file='layout.tpl'}
{block name=title prepend}{$subject|escape} | {/block}
{block name=main}
<h1>{$subject|escape}</h1>
{foreach from=$posts item=post}
  {include file='post.tpl' post=$post}
{/foreach}
{/block}
