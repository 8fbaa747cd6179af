{config_load file='site.conf' section='shop'}{#title#} {$smarty.config.limit} {#open#}
{html_options name=fruit options=$list selected=1}
{html_checkboxes name=tags values=$user.tags output=$user.tags}
{strip}
  {cycle values='a,b'}
  {cycle values='a,b'} {literal}{x}{/literal} {$visit}
{/strip}
