--TEST--
number_format, string_format and round
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
show_each($smarty, <<<'TEMPLATES'
{1234567.891|number_format} {1234567.891|number_format:2:',':'.'} {'0.05'|number_format:3} {null|number_format}
{1.005|number_format:2} {1.005|string_format:'%.2f'} {2.5|number_format} {2.5|round} {'1.26'|round:1}
{(-0.001)|number_format:2} {(-0.001)|string_format:'%.2f'} {(-1234.5)|number_format:2}
{7|string_format:'%.2f EUR'} {7.9|string_format:'%d'} {7|string_format:'%03d%%'}
TEMPLATES);
?>
--EXPECT--
{1234567.891|number_format} {1234567.891|number_format:2:',':'.'} {'0.05'|number_format:3} {null|number_format}  =>  1,234,568 1.234.567,89 0.050 0.
{1.005|number_format:2} {1.005|string_format:'%.2f'} {2.5|number_format} {2.5|round} {'1.26'|round:1}  =>  1.01 1.00 3 3 1.3.
{(-0.001)|number_format:2} {(-0.001)|string_format:'%.2f'} {(-1234.5)|number_format:2}  =>  0.00 -0.00 -1,234.50.
{7|string_format:'%.2f EUR'} {7.9|string_format:'%d'} {7|string_format:'%03d%%'}  =>  7.00 EUR 7 007%.
