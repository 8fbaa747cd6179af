{section name=i loop=$list step=-1}{$smarty.section.i.rownum}:{$list[i]} {/section}
{section name=j loop=10 start=2 step=3 max=2}{$smarty.section.j.index} {sectionelse}none{/section}
