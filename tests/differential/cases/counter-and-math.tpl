{counter name=row start=0 skip=2 print=false}
{foreach $list as $item}{counter name=row}:{math equation="round(x / 3 + 1, 2)" x=$item@iteration} {/foreach}
{math equation="pow(2, 10) % 1000" format="%05d"}
