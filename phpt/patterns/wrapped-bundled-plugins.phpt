--TEST--
Bundled plugins are required by name, and wrapped under their own names
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(4);
require_once SMARTY_PLUGINS_DIR . 'modifier.escape.php';
require_once SMARTY_PLUGINS_DIR . 'modifier.truncate.php';
require_once SMARTY_PLUGINS_DIR . 'function.html_options.php';
$smarty->registerPlugin('modifier', 'escape', fn ($text, $kind = 'html') => '[' . smarty_modifier_escape($text, $kind) . ']');
$smarty->registerPlugin('modifier', 'truncate', fn ($text) => smarty_modifier_truncate($text, 3, '~', true));
$smarty->registerPlugin('function', 'choices', fn ($params, $template) => smarty_function_html_options($params, $template));
$smarty->assign('text', '<a b>');
show_each($smarty, $source = '{$text|escape} {$text|truncate} {choices options=[1 => $text] selected=1}');
$smarty->unregisterPlugin('modifier', 'escape');
$smarty->registerPlugin('modifier', 'escape', fn ($text) => "($text)");
show_each($smarty, $source);
$smarty->escape_html = true;
show_each($smarty, '{$text|escape}');
?>
--EXPECT--
{$text|escape} {$text|truncate} {choices options=[1 => $text] selected=1}  =>  [&lt;a b&gt;] <a~ <option value="1" selected="selected">&lt;a b&gt;</option>\n.
{$text|escape} {$text|truncate} {choices options=[1 => $text] selected=1}  =>  (<a b>) <a~ <option value="1" selected="selected">&lt;a b&gt;</option>\n.
{$text|escape}  =>  (&lt;a b&gt;).
