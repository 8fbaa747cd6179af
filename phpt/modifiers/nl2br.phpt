--TEST--
nl2br does what PHP's function does with every short run of line ends
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
$smarty = any_smarty($dialect, ['page.tpl' => '{$text|nl2br}|{$text|cat:""|nl2br}']);
$agreeing = 0;
for ($number = 0; $number < 3 ** 6; $number++) {
    $text = strtr(base_convert((string) $number, 10, 3), '012', "\n\ra");
    $smarty->assign('text', $text);
    $agreeing += $smarty->fetch('page.tpl') === nl2br($text) . '|' . nl2br($text);
}
echo "$agreeing agree\n";
?>
--EXPECT--
729 agree
