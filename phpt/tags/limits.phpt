--TEST--
Unlike upstream, tags stop on input that would never end or is not safe to print
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$options = [];
$options['self'] = &$options;
$smarty->assign('options', $options);
$smarty->assign('deep', str_repeat('(', 100000) . '1' . str_repeat(')', 100000));
$smarty->assign('long', implode('+', array_fill(0, 100000, 1)));
render(
    $smarty,
    '{html_options options=$options}',
    '{math equation=$deep}',
    '{math equation=$long}',
    '{html_select_time minute_interval=-1}',
    '{mailto address=\'"\' encode=hex}',
);
// PHP would not free the cycle.
$options = null;
?>
--EXPECT--
Thrown: html_options: options are nested more than 128 deep
Thrown: math: the equation is nested more than 128 deep
100000
Thrown: html_select_time: minute_interval must be positive
<a href="&#109;&#97;&#105;&#108;&#116;&#111;&#58;%22" >&#x22;</a>
