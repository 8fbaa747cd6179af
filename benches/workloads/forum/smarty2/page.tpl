<!DOCTYPE html>
<title>{$subject|escape} | {$site|escape}</title>
{include file='menu.tpl' current='vegetables'}
<main>
<h1>{$subject|escape}</h1>
{foreach from=$posts item=post}
  {include file='post.tpl' post=$post}
{/foreach}
</main>
<footer>{$site|upper|escape}</footer>
