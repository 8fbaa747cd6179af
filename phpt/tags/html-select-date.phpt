--TEST--
{html_select_date} writes its fields in order, with a date selected
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$smarty->registerPlugin('modifier', 'chosen', function (string $html): string {
    preg_match_all('/<select[^>]*>|<input[^>]*>|<option[^>]* selected[^<]*/', $html, $found);
    return implode("\n", $found[0]);
});
$smarty->assign('form', ['f' => ['Year' => 7, 'Month' => 8, 'Day' => 9]]);
render(
    $smarty,
    '{html_select_date|chosen time="2021-03-04" start_year=2020 end_year=2022}',
    '{html_select_date|chosen time="-12-" field_order=DMY month_format="%b" all_id="id_" day_size=2}',
    '{html_select_date|chosen field_array=f prefix="" year_as_text=true time=$form}',
    '{html_select_date time=null start_year=2020 end_year=2021 reverse_years=true year_empty="?" field_order=Y__}',
);
?>
--EXPECT--
<select name="Date_Month">
<option value="03" selected="selected">March
<select name="Date_Day">
<option value="4" selected="selected">04
<select name="Date_Year">
<option value="2021" selected="selected">2021
<select name="Date_Day" id="id_Date_Day" size="2">
<select name="Date_Month" id="id_Date_Month">
<option value="12" selected="selected">Dec
<select name="Date_Year" id="id_Date_Year">
<select name="f[Month]">
<option value="08" selected="selected">August
<select name="f[Day]">
<option value="9" selected="selected">09
<input type="text" name="f[Year]" value="7" size="4" maxlength="4" />
<select name="Date_Year">
<option value="">?</option>
<option value="2021">2021</option>
<option value="2020">2020</option>
</select>
