--TEST--
{html_select_time} rounds to intervals and knows both clocks
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{html_select_time time="13:44:05" display_hours=false minute_interval=20 second_interval=30 all_extra="a"}',
    '{html_select_time time="13:44" use_24_hours=false hour_format="%d" display_minutes=false display_seconds=false}',
    '{html_select_time time="13:44" minute_interval=0}',
);
?>
--EXPECT--
<select name="Time_Minute" a>
<option value="00">00</option>
<option value="20">20</option>
<option value="40" selected="selected">40</option>
</select>
<select name="Time_Second" a>
<option value="00" selected="selected">00</option>
<option value="30">30</option>
</select>
<select name="Time_Hour">
<option value="01" selected="selected">1</option>
<option value="02">2</option>
<option value="03">3</option>
<option value="04">4</option>
<option value="05">5</option>
<option value="06">6</option>
<option value="07">7</option>
<option value="08">8</option>
<option value="09">9</option>
<option value="10">10</option>
<option value="11">11</option>
<option value="12">12</option>
</select>
<select name="Time_Meridian">
<option value="am">AM</option>
<option value="pm" selected="selected">PM</option>
</select>
Thrown: Modulo by zero
