{include file="header.tpl" title="Team reports"}

<div class="card">
<table>
  <thead>
    <tr><th>Week</th><th>By</th><th>Headline</th><th class="number">Visits</th><th class="number">Orders</th></tr>
  </thead>
  <tbody>
{foreach from=$reports item=report}
    <tr>
      <td>
        <a href="/team/report?author={$report->author->id}&amp;week={$report->week->id|escape:"url"}">
          {$report->week->label|escape}
        </a>
      </td>
      <td>{$report->author->name|escape}</td>
      <td>{$report->headline|escape|default:"–"}</td>
      <td class="number">{$report->visits|@count}</td>
      <td class="number">{$report->orders|money}</td>
    </tr>
{foreachelse}
    <tr><td colspan="5">Nobody has saved a report yet.</td></tr>
{/foreach}
  </tbody>
</table>
</div>

{include file="footer.tpl" title="Team reports"}
