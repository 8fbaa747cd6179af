{foreach from=$list key=index item=fruit name=fruits}
{$index}={$fruit} {$smarty.foreach.fruits.iteration}/{$smarty.foreach.fruits.total}{if $smarty.foreach.fruits.last}.{/if}
{foreach from=$user item=fruit name=fruits}{$smarty.foreach.fruits.iteration}{/foreach}
{/foreach}
{$index} {foreach from=$nothing item=none}x{foreachelse}empty{/foreach}
{section name=i loop=$list}{$list[i]}:{$smarty.section.i.index_prev},{$smarty.section.i.rownum},{$smarty.section.i.last} {/section}
{section name=down loop=10 start=8 step=-3}{$smarty.section.down.index}{$smarty.section.down.first} {/section}
{$smarty.section.i.index} {$smarty.section.down.iteration}
