{strip}
<p>
  a
</p>
{/strip}{* comment *}
{literal}{$b}{/literal}{ldelim}
