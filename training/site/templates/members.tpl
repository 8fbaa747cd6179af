{include file='header.tpl' heading='Members'}
<table>
<tr>{foreach from=$columns item=column}{if $column.shown == 1}<th>{$column.label}</th>{/if}{/foreach}</tr>
{foreach from=$members item=member name=rows}
<tr class="{cycle values='odd,even'}" id="row{$smarty.foreach.rows.iteration}">
  {foreach from=$columns key=key item=column}
    {assign var=cell value="$key-`$member.id`"}
    <td id="{$cell}">
    {if $column.type == 'flag'}{if $member.$key == 1}{#yes#}{else}{#no#}{/if}
    {elseif $column.type == 'mail'}<a href="?to={$member.$key|escape:'url'}">{$member.$key|escape}</a>
    {elseif $column.type == 'money'}{$member.$key|string_format:'%.2f'} {#currency#}
    {else}{$member.$key|escape}{/if}
    </td>
  {/foreach}
  <td>{$member.team.name}{if $member.team.rank > 2 || $member.role != 'member'} {hint}*{/hint}{/if}</td>
  <td>{$member.note|default:'-'|truncate:30|escape}</td>
  <td><a href="{link page='profile' id=$member.id}">{t}Edit{/t}</a></td>
</tr>
{foreachelse}
<tr><td>{#empty#}</td></tr>
{/foreach}
</table>
{include file='footer.tpl'}
