{if $a > 1 && !$b}one{elseif isset($c.d)}two{else}three{/if}
{$a ? "yes" : "no"} {$b ?? 0} {$c|default:"none"}
