a
{* comment *}
b
{if true}
  c
{/if}
{$count}
{strip}
<p>
  d
</p>
{/strip}
{literal}{e}{/literal} { f } {ldelim}{rdelim}
