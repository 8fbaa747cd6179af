--TEST--
truncate between words, anywhere and in the middle
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('text', 'Türgriff aus Messing');
show_each($smarty, <<<'TEMPLATES'
{$text|truncate:20} / {$text|truncate:19} / {$text|truncate:6}
{$text|truncate:12:'…':true} / {$text|truncate:12:'..':true:true} / {$text|truncate:4:'...':true:true}
{$text|truncate:'15'} / {$text|truncate:0} / {null|truncate} / {1234567|truncate:5}
{[1]|truncate}
TEMPLATES);
?>
--EXPECT--
{$text|truncate:20} / {$text|truncate:19} / {$text|truncate:6}  =>  Türgriff aus Messing / Türgriff aus... / Tür....
{$text|truncate:12:'…':true} / {$text|truncate:12:'..':true:true} / {$text|truncate:4:'...':true:true}  =>  Türgriff au… / Türgr..ssing / ...T.
{$text|truncate:'15'} / {$text|truncate:0} / {null|truncate} / {1234567|truncate:5}  =>  Türgriff aus... /  /  / 12....
{[1]|truncate}  =>  Thrown: mb_strlen(): Argument #1 ($string) must be of type string, array given
