{$visit} {$visit nocache} {nocache}{if $visit > 2}later{else}sooner{/if}{/nocache}
{$visit nocache}
{include "greeting.tpl" who=$visit nocache}
