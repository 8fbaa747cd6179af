{config_load file='site.conf'}<!DOCTYPE html>
<html lang="{#language#}">
<head><title>{$heading|escape} - {$title|escape}</title></head>
<body>
<nav>
{foreach from=$menu key=name item=label name=menu}
  <a href="{link page=$name}"{if $name == $section} class="current"{/if}>{$label|escape}</a>{if !$smarty.foreach.menu.last} | {/if}
{/foreach}
{if isset($user) && $user.active}<span>{$user.name|initials|upper}</span>{else}<a href="/login">{t}Sign in{/t}</a>{/if}
</nav>
{if !empty($messages)}{foreach from=$messages item=message}<p class="notice">{$message|escape}</p>{/foreach}{/if}
