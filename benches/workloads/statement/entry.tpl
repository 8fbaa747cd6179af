<div class="{cycle values='light,dark'}" id="entry-{$number}">
  <time>{$entry.booked|date_format:'%d.%m.%Y'}</time>
  {$entry.payee->name|upper|escape} {$entry.purpose|truncate:32|escape}
  {if isset($entry.card) && $entry.cents < 0}{$entry.card|replace:'0':'*'}{/if}
  {($entry.cents / 100)|number_format:2} {#currency#}, then {$balance|number_format:2}
  <a href="?payee={$entry.payee->name|escape:'url'}">{$entry.payee->town()|default:'online'}</a>
</div>
