{include file="header.tpl" title="Menu"}

<nav class="menu">
{if $user->role eq "sales"}
  <a class="card" href="/report"><b>Weekly contact report</b> Record your visits, or recall an earlier week.</a>
{elseif $user->role eq "manager"}
  <a class="card" href="/team"><b>Team reports</b> Read whom your sales people have visited.</a>
{/if}
{if $user->role eq "manager" or $user->role eq "accountant"}
  <a class="card" href="/expenses"><b>Expenses</b> See what each week cost and brought in.</a>
{/if}
  <a class="card" href="/prices"><b>Price list</b> Look up any widget that we make.</a>
</nav>

{include file="footer.tpl" title="Menu"}
