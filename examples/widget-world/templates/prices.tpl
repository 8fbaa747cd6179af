{include file="header.tpl" title="Price list"}

<p class="hint">Prepared for {insert name="user_name"}. A change of price can take an hour to show.
  <a href="/search">Find a widget</a></p>
<div class="card">
<table>
  <thead>
    <tr><th>Code</th><th>Widget</th><th class="number">Price</th></tr>
  </thead>
  <tbody>
{section name=widget loop=$widgets}
    <tr>
      <td>{$widgets[widget]->code|escape}</td>
      <td>{$widgets[widget]->name|escape}</td>
      <td class="number">{$widgets[widget]->price|money}</td>
    </tr>
{/section}
  </tbody>
</table>
</div>

{include file="footer.tpl" title="Price list"}
