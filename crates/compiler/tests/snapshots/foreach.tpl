{foreach $rows as $key => $row}
{if $row@last}{break}{/if}{$row.name}
{foreachelse}
none
{/foreach}
