{function name=variables}
<table>
{foreach $rows as $name => $row}
  <tr>
    <th>{$sigil}{$name}{if isset($row.nocache)} <small>nocache</small>{/if}<br><small>{$row.scope}</small></th>
    <td>{$row.value|debug_print_var:10:80 nofilter}</td>
  </tr>
{foreachelse}
  <tr><td>None.</td></tr>
{/foreach}
</table>
{/function}
{capture assign=page}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<title>Smarty Debug Console</title>
<style>
body { font: 14px/1.4 system-ui, sans-serif; margin: 1rem; }
table { border-collapse: collapse; width: 100%; }
th, td { border-top: 1px solid #ddd; font-family: monospace; padding: .3rem; text-align: left; vertical-align: top; }
small { color: #666; font-weight: normal; }
</style>
</head>
<body>
<h1>Smarty Debug Console</h1>
<p>{$template_name|truncate:120}, {$execution_time|string_format:'%.5f'} s after start-up</p>
{if $template_data}
<h2>Templates</h2>
<table>
{foreach $template_data as $template}
  <tr><th>{$template.name|truncate:120}</th><td>{$template.total_time|string_format:'%.5f'} s</td></tr>
{/foreach}
</table>
{/if}
<h2>Variables</h2>
{variables rows=$assigned_vars sigil='$'}
<h2>Config variables</h2>
{variables rows=$config_vars sigil='#'}
</body>
</html>
{/capture}
<script>
(function (popup) {
  if (popup) {
    popup.document.write({$page|json_encode:2097167 nofilter});{* JSON_HEX_* and JSON_INVALID_UTF8_SUBSTITUTE *}
    popup.document.close();
  }
})(window.open("", "console{$targetWindow}", "width=1024,height=600,resizable,scrollbars=yes"));
</script>
