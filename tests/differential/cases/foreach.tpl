{foreach $list as $key => $item}{$item@iteration}/{$item@total} {$key}={$item}{if !$item@last}, {/if}{/foreach}
{foreach $nothing as $item}x{foreachelse}empty{/foreach}
{foreach from=$user.tags item=tag name=tags}{$smarty.foreach.tags.index}{$tag}{/foreach}
