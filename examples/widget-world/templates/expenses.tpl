{include file="header.tpl" title="Expenses"}

<div class="card">
<table>
  <thead>
    <tr><th>Week</th><th>Claimed by</th><th class="number">Orders</th><th class="number">Expenses</th></tr>
  </thead>
  <tbody>
{section name=claim loop=$reports}
    <tr>
      <td>{$reports[claim]->week->label|escape}</td>
      <td>{$reports[claim]->author->name|escape}</td>
      <td class="number">{$reports[claim]->orders|money}</td>
      <td class="number">{$reports[claim]->expenses|money}</td>
    </tr>
{sectionelse}
    <tr><td colspan="4">Nobody has saved a report yet.</td></tr>
{/section}
  </tbody>
  <tfoot>
    <tr><th colspan="2">Total</th><td class="number">{$orders|money}</td><td class="number">{$expenses|money}</td></tr>
  </tfoot>
</table>
</div>

{include file="footer.tpl" title="Expenses"}
