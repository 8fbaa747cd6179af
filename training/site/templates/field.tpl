<p><label for="{$name}">{$column.label|escape}</label>
{if $column.type eq 'choice'}{html_options name=$name options=$roles selected=$value}
{elseif $column.type eq 'flag'}{html_radios name=$name options=$roles selected=$value}
{else}<input id="{$name}" name="{$name}" value="{$value|escape}">{/if}</p>
