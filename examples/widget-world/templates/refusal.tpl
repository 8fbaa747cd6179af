{include file="header.tpl" title="That did not work"}

<p class="problems" role="alert">{$reason|escape}</p>
<p><a href="/">Back to the menu</a></p>

{include file="footer.tpl" title="That did not work"}
