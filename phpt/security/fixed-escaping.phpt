--TEST--
Values stay inside their attribute or script (CVE-2018-25047, CVE-2023-28447)
--FILE--
<?php
require __DIR__ . '/fixes.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = sandbox($dialect);
$smarty->assign('folder', scratch('templates/'));
$smarty->assign(['quote' => '1" onload="x', 'script' => '`${x}` <!--<script></script>\'']);
$sources = [
    '{html_image file="$folder$quote" width=1 height=1}',
    '{html_image file="`$folder`a" width=$quote height=$quote path_prefix=$quote href=$quote alt=$quote title=$quote}',
    '{html_select_date day_size=$quote month_size=$quote year_size=$quote}',
    '{html_options name="a" values=$quote output=$quote title=$quote}',
    '{html_checkboxes values=$quote output="a"}{html_radios values=$quote output="a"}',
];
// Smarty 2 prints the address and the text as they are, and its templates put markup there.
$dialect === 2 || array_push($sources, '{mailto address=$quote}', '{mailto address="a" text=$quote encode="javascript"}');
show(fn () => array_filter($sources, fn ($source) => str_contains(attempt($smarty, $source) ?? '" onload', '" onload')));
echo attempt($smarty, '{$script|escape:"javascript"}'), "\n";
?>
--EXPECT--
Smarty 5:
[]
\`\$\{x}\` <\!--<\script><\/script>\'
Smarty 4:
[]
\`\$\{x}\` <\!--<\script><\/script>\'
Smarty 2:
[]
`${x}` <!--<script><\/script>\'
