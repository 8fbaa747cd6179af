{include file="header.tpl" title="Find a widget"}

{* A planted fault: both prints of $query lack |escape. Only smarty_native.escaping=guard makes this page safe. *}
<form class="card login" action="/search">
  <label>Code or name
    <input name="q" value="{$query}" autofocus>
  </label>
  <button>Find</button>
</form>
<ul>
{section name=widget loop=$widgets}
  <li>{$widgets[widget]->code|escape} {$widgets[widget]->name|escape}, {$widgets[widget]->price|money}</li>
{sectionelse}
  <li>No widget matches {$query}.</li>
{/section}
</ul>

{include file="footer.tpl" title="Find a widget"}
