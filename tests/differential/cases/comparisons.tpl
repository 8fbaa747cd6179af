{if $count gt 2 and $name ne ""}a{/if} {if "1" == "01"}b{/if} {if 0 === "0"}c{else}d{/if}
{if not $nothing or $count lt 0}e{/if} {if $count < 2}f{elseif $count <= 3}g{/if} {($count > 1) ? "many" : "one"}
