{include file="header.tpl" title="Weekly contact report"}

<form id="week" class="week" action="/report">
  <label>Week
    <select name="week">
{html_options options=$weeks selected=$report->week->id}
    </select>
  </label>
  <noscript><button>Show</button></noscript>
</form>

{if $notice}
<p class="notice" role="status">{$notice|escape}</p>
{/if}
{if $form->problems}
<div class="problems" role="alert">
  <b>The report is not saved yet.</b>
  <ul>
{foreach from=$form->problems item=problem}
    <li>{$problem|escape}</li>
{/foreach}
  </ul>
</div>
{/if}

<form id="report" class="card" method="post" action="/report?week={$report->week->id|escape:"url"}">
  {insert name="csrf_field"}
  <label>Headline for your manager
    <input name="headline" value="{$form->headline|escape}" maxlength="100">
  </label>
{include file="visit_rows.tpl" rows=$form->rows}
  <p class="actions">
    <button>Save and notify manager</button>
    <span class="hint">Saving adds blank rows. Empty a row to remove it.</span>
  </p>
</form>

<h2>Totals by week</h2>
<div class="card">
<table>
  <thead>
    <tr><th>Week</th><th class="number">Visits</th><th class="number">Orders</th><th class="number">Expenses</th></tr>
  </thead>
  <tbody>
{section name=saved loop=$reports}
    <tr{if $reports[saved]->week->id eq $report->week->id} aria-current="true"{/if}>
      <td><a href="/report?week={$reports[saved]->week->id|escape:"url"}">{$reports[saved]->week->label|escape}</a></td>
      <td class="number">{$reports[saved]->visits|@count}</td>
      <td class="number">{$reports[saved]->orders|money}</td>
      <td class="number">{$reports[saved]->expenses|money}</td>
    </tr>
{sectionelse}
    <tr><td colspan="4">You have not saved a report yet.</td></tr>
{/section}
  </tbody>
</table>
</div>

<script>
let unsaved = {if $form->problems}true{else}false{/if};
{literal}
const picker = document.forms.week;
document.forms.report.addEventListener('input', () => {unsaved = true});
picker.addEventListener('change', () => {
  if (!unsaved || confirm('Leave this week without saving your changes?')) {
    location.assign(`/report?week=${picker.elements.week.value}`);
  }
  // Until the other week arrives, and after Back, the picker must name the week that is shown.
  picker.reset();
});
{/literal}
</script>

{include file="footer.tpl" title="Weekly contact report"}
