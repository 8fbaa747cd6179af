{include parts/head.tpl title=x}

{section name=i loop=$rows}{section name=j loop=$i/rows}{$i/j/rows|htmlesc}{/section}{$i/$two}/{/section}

{if $i is mod 2 && $i is not mod 3}even{/if} {section name=once show=$i}shown{/section}.
