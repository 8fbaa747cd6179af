{* The visits, for editing. Inside strip, lines are joined with no space between them. *}
<table class="visits">
  <thead>
    <tr>
      <th>No.</th><th>Day</th><th>Customer</th><th>Notes</th>
      <th class="number">Orders</th><th class="number">Expenses</th>
    </tr>
  </thead>
  <tbody>
{strip}
  {section name=row loop=$rows}
    {assign var="index" value=$smarty.section.row.index}
    <tr>
      <th scope="row">{$smarty.section.row.iteration}</th>
      <td><label>
        <span>Day</span>
        <select name="visits[{$index}][day]"{if isset($rows[row]->problems.day)} aria-invalid="true"{/if}>
          <option value=""></option>
          {html_options options=$days selected=$rows[row]->day}
        </select>
      </label></td>
      <td><label>
        <span>Customer</span>
        <input name="visits[{$index}][customer]" value="{$rows[row]->customer|escape}" maxlength="80"
          {if isset($rows[row]->problems.customer)} aria-invalid="true"{/if}>
      </label></td>
      <td class="notes"><label>
        <span>Notes</span>
        <input name="visits[{$index}][notes]" value="{$rows[row]->notes|escape}" maxlength="200"
          {if isset($rows[row]->problems.notes)} aria-invalid="true"{/if}>
      </label></td>
      <td class="number"><label>
        <span>Orders</span>
        <input name="visits[{$index}][orders]" value="{$rows[row]->orders|escape}" inputmode="decimal"
          {if isset($rows[row]->problems.orders)} aria-invalid="true"{/if}>
      </label></td>
      <td class="number"><label>
        <span>Expenses</span>
        <input name="visits[{$index}][expenses]" value="{$rows[row]->expenses|escape}" inputmode="decimal"
          {if isset($rows[row]->problems.expenses)} aria-invalid="true"{/if}>
      </label></td>
    </tr>
  {/section}
{/strip}

  </tbody>
  <tfoot>
    <tr>
      <th colspan="4">Saved total</th>
      <td class="number"><span>Orders</span> {$report->orders|money}</td>
      <td class="number"><span>Expenses</span> {$report->expenses|money}</td>
    </tr>
  </tfoot>
</table>
