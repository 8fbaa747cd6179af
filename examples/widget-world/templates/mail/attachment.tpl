<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <title>Contact report {$report->week->id}</title>
  <style>
{literal}
    body {font-family: sans-serif}
    th, td {padding: .3em .8em .3em 0; text-align: left}
    .number {text-align: right}
{/literal}
  </style>
</head>
<body>
<h1>{$report->headline|escape|default:"Contact report"}</h1>
<p>{$report->author->name|escape} · {$report->week->label|escape}</p>
{include file="visit_table.tpl"}
</body>
</html>
