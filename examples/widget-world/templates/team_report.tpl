{assign var="title" value=$report->headline|default:"Contact report"}
{include file="header.tpl" title=$title}

<p class="hint">{$report->author->name|escape} · {$report->week->label|escape}</p>
<div class="card">
{include file="visit_table.tpl"}
</div>
<p><a href="/team">All team reports</a></p>

{include file="footer.tpl" title=$title}
