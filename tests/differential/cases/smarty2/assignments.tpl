{assign var=total value=0}
{foreach from=$list item=fruit}
{assign var=total value=$total+$count}{assign var=label value="$fruit-$total"}{$label}
{include file='greeting.tpl' who=$label}
{/foreach}
{capture name=kept}{$total}{/capture}{$smarty.capture.kept} {math equation='x * 2' x=$price} {counter}{counter}
