{* The visits, for reading: on the manager's page and in the mail's attachment. *}
<table>
  <thead>
    <tr>
      <th>Day</th><th>Customer</th><th>Notes</th><th class="number">Orders</th><th class="number">Expenses</th>
    </tr>
  </thead>
  <tbody>
{foreach from=$report->visits item=visit}
    <tr>
      <td>{$visit->dayName}</td>
      <td>{$visit->customer|escape}</td>
      <td>{$visit->notes|escape}</td>
      <td class="number">{$visit->orders|money}</td>
      <td class="number">{$visit->expenses|money}</td>
    </tr>
{/foreach}
  </tbody>
  <tfoot>
    <tr>
      <th colspan="3">Total</th>
      <td class="number">{$report->orders|money}</td>
      <td class="number">{$report->expenses|money}</td>
    </tr>
  </tfoot>
</table>
