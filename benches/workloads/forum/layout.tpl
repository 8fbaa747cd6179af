<!DOCTYPE html>
<title>{block name=title}{$site|escape}{/block}</title>
{include file='menu.tpl' current='vegetables'}
<main>{block name=main}{/block}</main>
<footer>{$site|upper|escape}</footer>
