{section name=i loop=$rows step=2}{$rows[i]}{/section}
{for $n=1 to 3}{$n}{/for}
{while $n--}.{/while}
