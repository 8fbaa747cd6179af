<ol>
{foreach from=$departures item=departure}
  <li>
    <time>{$departure.minute|clock}</time> {translate}Platform{/translate} {$departure.platform}
    <a href="{route to='trips' id=$departure.trip}">{translate}Stops{/translate}</a>
  </li>
{/foreach}
</ol>
