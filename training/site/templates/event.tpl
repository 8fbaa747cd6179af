{assign var=starts value=$event->starts()}<article id="event-{$event->id}">
<h2>{$event->title|escape}</h2>
<time>{$starts|date_format:'%d.%m.%Y %H:%M'}</time> {$event->hall|lower|replace:'north':'main hall'}
{if $event->seats > 0}{$event->seats} {t}seats left{/t}{else}{t}Full{/t}{/if}
</article>
