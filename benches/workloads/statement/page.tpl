{config_load file='bank.conf'}
{function name=outline}
  <ol>{foreach $nodes as $node}<li{if $node@last} class="last"{/if}>{$node.name|capitalize}{if !empty($node.parts)}{outline nodes=$node.parts level=$level+1}{/if}</li>{/foreach}</ol>
{/function}
{capture name=heading}{#bank#}: {$entries|count} entries{/capture}
<h1>{$smarty.capture.heading}</h1>
{outline nodes=$budget level=0}
{$balance = 0}
{foreach $entries as $entry}
  {$balance = $balance + $entry.cents / 100}
  {include file='entry.tpl' number=$entry@iteration}
{/foreach}
<p>{nocache}{#bank#|lower} owes you {$balance|string_format:'%.2f'}{/nocache}</p>
