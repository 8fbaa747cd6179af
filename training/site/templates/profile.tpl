{include file='header.tpl' heading=$user.name}
<form method="post">
<input type="hidden" name="token" value="{$token}">
{foreach from=$columns key=key item=column}{include file='field.tpl' name=$key value=$user.$key}{/foreach}
{section name=i loop=$members max=20}
<label><input type="checkbox" name="crew[{$smarty.section.i.index}]" value="{$members[i].id}"{if $members[i].id % 3 == 0} checked{/if}>
{$members[i].name|capitalize|escape}</label>
{/section}
{capture name=button}<button>{#save#}</button>{/capture}{$smarty.capture.button}
</form>
{include file='footer.tpl'}
