{include file='header.tpl' heading='Boats'}
{foreach from=$boats item=boat}
{include file='boat.tpl' boat=$boat unit='m'}
{/foreach}
<h2>{t}Bookings{/t}</h2>
{section name=n loop=$bookings}
<p>{$smarty.section.n.iteration}. {$bookings[n]->crew|escape}: {$bookings[n]->hours|unit:'h'}{if $bookings[n]->hours > 3} {hint}long{/hint}{/if}</p>
{/section}
{include file='footer.tpl'}
