{for $i = 1 to 9 step 2}{if $i == 3}{continue}{/if}{if $i > 7}{break}{/if}{$i}{/for}
{$n = 3}{while $n > 0}{$n--}{/while}
