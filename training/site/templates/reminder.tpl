Dear {$member.name},
{if $due < 7}your fee is due this week{else}there are {$due} days left to pay{/if}. Your number is {$member.id}.
