--TEST--
What PHP deprecates in Smarty 2's own work is reported where, and as often as, upstream reports it
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

function note($attributes)
{
    return null;
}

function parsed($attributes, $compiler)
{
    echo json_encode([$attributes, $compiler->_parse_attrs($attributes)]);
    return '';
}

function supply($type, $name, &$source, &$time)
{
    [$source, $time] = ['supplied', 1];
    return true;
}

$smarty = smarty_2();
$smarty->register_function('note', 'note');
$smarty->register_function('live', 'note', false, []);
$smarty->register_block('box', 'note');
$smarty->register_compiler_function('parsed', 'parsed');
$smarty->default_template_handler_func = 'supply';
$smarty->assign('unset', null);

set_error_handler(function ($level, $message) use (&$functions) {
    if ($level === E_DEPRECATED && preg_match('/^(?:Function )?(\w+)\(\)/', $message, $found)) {
        $functions[] = $found[1];
    }
});
$sources = [
    'text',
    '{note}{note a=1}{box}{/box}{capture}{/capture}{strip}{/strip}{ldelim}',
    '{parsed}',
    '{live a=1}{live a=2}',
    '{eval var="text"}',
    '{include file=$unset}',
    '{86400|date_format}{""|date_format}',
    '{html_select_time use_24_hours=false}',
    '{html_select_date time="2020-01-02" display_months=false}',
    '{html_select_date time=86400 start_year="-1" end_year="+1"}',
];
foreach ($sources as $number => $source) {
    put("templates/$number", $source, -60);
    echo "$source\n";
    foreach (['compiling', 'compiled'] as $when) {
        $functions = [];
        $printed = $smarty->fetch($number);
        $runs = preg_replace_callback('/(\w+ )\1{3,}/', fn ($run) => str_word_count($run[0]) . "*$run[1]", implode(' ', $functions) . ' ');
        echo rtrim("  $when: $runs" . ($source === '{parsed}' ? $printed : '')), "\n";
    }
}
?>
--EXPECT--
text
  compiling: strftime
  compiled:
{note}{note a=1}{box}{/box}{capture}{/capture}{strip}{/strip}{ldelim}
  compiling: preg_match_all preg_match_all preg_match_all strftime
  compiled:
{parsed}
  compiling: preg_match_all strftime [null,[]]
  compiled:
{live a=1}{live a=2}
  compiling: strftime strftime
  compiled:
{eval var="text"}
  compiling: strftime strftime
  compiled: strftime
{include file=$unset}
  compiling: strftime explode strftime urlencode
  compiled: explode
{86400|date_format}{""|date_format}
  compiling: strftime strftime
  compiled: strftime
{html_select_time use_24_hours=false}
  compiling: 5*strftime
  compiled: 4*strftime
{html_select_date time="2020-01-02" display_months=false}
  compiling: strftime strftime
  compiled: strftime
{html_select_date time=86400 start_year="-1" end_year="+1"}
  compiling: 30*strftime
  compiled: 29*strftime
