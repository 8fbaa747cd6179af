{* Generated pages, through the output filter. *}
{foreach $generated_html as $html}{$html|trimmed}|{/foreach}
