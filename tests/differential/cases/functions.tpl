{function tree depth=0}{foreach $items as $item}{if is_array($item)}{tree items=$item depth=$depth + 1}{else}{$depth}:{$item} {/if}{/foreach}{/function}
{call tree items=[1, [2, [3]], 4]}
