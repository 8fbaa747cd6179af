{$markup|escape:'html':'UTF-8'} {$code|escape} {$sentence|escape:'url'} {$markup|escape:'javascript'} {$count|escape}
{$nothing|default:'none'} {$sentence|truncate:20|capitalize} {$list|@count} {$price|string_format:'%.1f'}
{assign var=loud value=$list|upper}{$loud[1]} {$sentence|wordwrap:12:'/'|replace:'o':'0'} {$time|date_format:'%Y-%m-%d'}
