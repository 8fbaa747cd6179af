{include file='header.tpl' heading='Events'}
{foreach from=$events item=event}{include file='event.tpl' event=$event}{/foreach}
{include file='footer.tpl'}
