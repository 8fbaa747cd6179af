{config_load "site.conf" section="shop"}{#title#} {#limit# + 1} {$smarty.config.open}
