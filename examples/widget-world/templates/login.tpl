{include file="header.tpl" title="Log in"}

<form class="card login" method="post" action="/login">
  {insert name="csrf_field"}
{section name=failure show=$failed}
  <p class="problems" role="alert">That login and password do not match.</p>
{/section}
  <label>Login
    <input name="login" value="{$login|escape}" autocomplete="username" autocapitalize="none" required autofocus>
  </label>
  <label>Password
    <input name="password" type="password" autocomplete="current-password" required>
  </label>
  <button>Log in</button>
  <p class="hint">Try <b>sales</b>, <b>manager</b> or <b>accountant</b>, with the password <b>widgets</b>.</p>
</form>

{include file="footer.tpl" title="Log in"}
