{$list = [3, '3', '1', 'one', '', null, true, false, 1.0, '1.0', ' 1', [1]]}
{foreach $list as $index => $item}
{$kept = $item}{$label = "no. $index"}{$same = $same|default:'x'}{$copy = $list}{$copy[] = $index}
{$label}: {if $kept == 1}1{/if}{if $kept != 0}n{/if}{if $kept == 'one'}o{/if}{if $kept !== ''}e{/if}{if $kept != ''}b{/if} {$copy|count}
{/foreach}
{$list|count} {$same}
