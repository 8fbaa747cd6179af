{ if $lines }
{include file=parts/total.tpl sum=$net+$tax|round:2 bold=yes}
<p>{", "|implode:$notes|trim}</p>
{ /if }
