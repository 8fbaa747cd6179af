--TEST--
Smarty 2's date_format and date selects
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty(2);
date_default_timezone_set('UTC');

render_lines($smarty, <<<'TEMPLATES'
{1700000000|date_format} {'2001-02-03'|date_format:'%A %j'} {20240229131415|date_format:'%T'} {86400|date_format:'Y'}
[{''|date_format}] {''|date_format:'%Y':'1999-01-01'}
{html_select_date time='2001-02-03' display_days=false start_year=2000 end_year=2002 reverse_years=true field_order=ymd all_empty='-' month_format='%b' month_extra='m' all_extra='a' title='<'}
{html_select_date time='-86400' display_days=false display_months=false year_as_text=true field_array=born prefix=''}
{html_select_date time='-2-3' display_months=false display_years=false day_size=2 day_format='%d.'}
{html_select_time time=1700000000 display_hours=false minute_interval=20 second_interval=30 use_24_hours=false other=1}
TEMPLATES);
?>
--EXPECT--
