<h1>{$account|escape}</h1>
<table>
{foreach from=$entries item=entry}
  <tr id="entry-{$entry.number}" class="{if $entry.cents < 0}debit{else}credit{/if}">
    <td>{$entry.day}</td>
    <td>{$entry.payee|escape}{if $entry.note} <small>{$entry.note|escape}</small>{/if}</td>
    <td>{$entry.cents}</td>
    <td>{$entry.balance}</td>
  </tr>
{/foreach}
</table>
