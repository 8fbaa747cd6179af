--TEST--
Smarty 2's date_format and date selects
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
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
{1700000000|date_format} {'2001-02-03'|date_format:'%A %j'} {20240229131415|date_format:'%T'} {86400|date_format:'Y'}
  Nov 14, 2023 Saturday 034 13:14:15 Y.
[{''|date_format}] {''|date_format:'%Y':'1999-01-01'}
  [] 1999.
{html_select_date time='2001-02-03' display_days=false start_year=2000 end_year=2002 reverse_years=true field_order=ymd all_empty='-' month_format='%b' month_extra='m' all_extra='a' title='<'}
  <select name="Date_Year" a title="&lt;">\n<option label="-" value="">-</option>\n<option label="2002" value="2002">2002</option>\n<option label="2001" value="2001" selected="selected">2001</option>\n<option label="2000" value="2000">2000</option>\n</select>\n<select name="Date_Month" m a title="&lt;">\n<option label="-" value="">-</option>\n<option label="Jan" value="01">Jan</option>\n<option label="Feb" value="02" selected="selected">Feb</option>\n<option label="Mar" value="03">Mar</option>\n<option label="Apr" value="04">Apr</option>\n<option label="May" value="05">May</option>\n<option label="Jun" value="06">Jun</option>\n<option label="Jul" value="07">Jul</option>\n<option label="Aug" value="08">Aug</option>\n<option label="Sep" value="09">Sep</option>\n<option label="Oct" value="10">Oct</option>\n<option label="Nov" value="11">Nov</option>\n<option label="Dec" value="12">Dec</option>\n</select>.
{html_select_date time='-86400' display_days=false display_months=false year_as_text=true field_array=born prefix=''}
  <input type="text" name="born[Year]" value="1969" size="4" maxlength="4" />.
{html_select_date time='-2-3' display_months=false display_years=false day_size=2 day_format='%d.'}
  <select name="Date_Day" size="2">\n<option label="1." value="1">1.</option>\n<option label="2." value="2">2.</option>\n<option label="3." value="3" selected="selected">3.</option>\n<option label="4." value="4">4.</option>\n<option label="5." value="5">5.</option>\n<option label="6." value="6">6.</option>\n<option label="7." value="7">7.</option>\n<option label="8." value="8">8.</option>\n<option label="9." value="9">9.</option>\n<option label="10." value="10">10.</option>\n<option label="11." value="11">11.</option>\n<option label="12." value="12">12.</option>\n<option label="13." value="13">13.</option>\n<option label="14." value="14">14.</option>\n<option label="15." value="15">15.</option>\n<option label="16." value="16">16.</option>\n<option label="17." value="17">17.</option>\n<option label="18." value="18">18.</option>\n<option label="19." value="19">19.</option>\n<option label="20." value="20">20.</option>\n<option label="21." value="21">21.</option>\n<option label="22." value="22">22.</option>\n<option label="23." value="23">23.</option>\n<option label="24." value="24">24.</option>\n<option label="25." value="25">25.</option>\n<option label="26." value="26">26.</option>\n<option label="27." value="27">27.</option>\n<option label="28." value="28">28.</option>\n<option label="29." value="29">29.</option>\n<option label="30." value="30">30.</option>\n<option label="31." value="31">31.</option>\n</select>.
{html_select_time time=1700000000 display_hours=false minute_interval=20 second_interval=30 use_24_hours=false other=1}
  [512: Smarty error: [html_select_time] unknown parameter other]<select name="Time_Minute">\n<option label="00" value="00" selected="selected">00</option>\n<option label="20" value="20">20</option>\n<option label="40" value="40">40</option>\n</select>\n<select name="Time_Second">\n<option label="00" value="00" selected="selected">00</option>\n<option label="30" value="30">30</option>\n</select>\n<select name="Time_Meridian">\n<option label="AM" value="am">AM</option>\n<option label="PM" value="pm" selected="selected">PM</option>\n</select>\n.
