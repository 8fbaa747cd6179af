{if $count is odd and $name ne ''}odd{elseif $count mod 2}no{else}no{/if}
{if $count eq '3'}loose{/if} {if $nothing == 0}null{/if} {if not $object->title}no{else}{$object->sizes[1]}{/if}
{$missing}{$user.missing}{if isset($user.name)}{$user.name}{/if}
