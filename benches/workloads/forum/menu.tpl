<nav>
{foreach from=$boards key=slug item=board}
  <a href="/{$slug}"{if $slug == $current} aria-current="page"{/if}>{$board|escape}</a>
{/foreach}
</nav>
