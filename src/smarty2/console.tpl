{assign_debug_info}{capture assign=_debug_page}
<!DOCTYPE html>
<html lang="en">
<head>
<title>Smarty Debug Console</title>
<style>{literal}
body { font: 14px/1.4 system-ui, sans-serif; margin: 1rem; }
table { border-collapse: collapse; width: 100%; }
th, td { border-top: 1px solid #ddd; font-family: monospace; padding: .3rem; text-align: left; vertical-align: top; }
{/literal}</style>
</head>
<body>
<h1>Smarty Debug Console</h1>
<h2>Templates, config files and inserts</h2>
<table>
{foreach from=$_debug_tpls item=_debug_step}
  <tr>
    <th style="text-indent: {$_debug_step.depth}em">{$_debug_step.filename|escape}</th>
    <td>{if isset($_debug_step.exec_time)}{$_debug_step.exec_time|string_format:'%.5f'} s{/if}</td>
  </tr>
{/foreach}
</table>
<h2>Variables</h2>
<table>
{section name=_debug loop=$_debug_keys}
  <tr><th>${$_debug_keys[_debug]|escape}</th><td>{$_debug_vals[_debug]|@debug_print_var}</td></tr>
{/section}
</table>
<h2>Config</h2>
<table>
{section name=_debug loop=$_debug_config_keys}
  <tr><th>{$_debug_config_keys[_debug]|escape}</th><td>{$_debug_config_vals[_debug]|@debug_print_var}</td></tr>
{/section}
</table>
</body>
</html>
{/capture}
{if isset($_smarty_debug_output) && $_smarty_debug_output == 'html'}
{$_debug_page}
{else}
<script>
(function (popup) {ldelim}
  if (popup) {ldelim}
    popup.document.write('{$_debug_page|escape:'javascript'}');
    popup.document.close();
  {rdelim}
{rdelim})(window.open("", "console", "width=1024,height=600,resizable,scrollbars=yes"));
</script>
{/if}
