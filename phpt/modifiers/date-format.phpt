--TEST--
date_format with both formatters, in a zone with summer time
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
date_default_timezone_set('Europe/Berlin');
$smarty->assign('object', new DateTimeImmutable('2001-02-03 04:05:06 UTC'));
show_each($smarty, <<<'TEMPLATES'
{1700000000|date_format} / {1700000000|date_format:'%F %T'} / {1690000000|date_format:'%a %e %B, %l %p'}
{1700000000|date_format:'%j %Z'} / {1700000000|date_format:'D, d M Y'} / {1700000000|date_format:'%Y':'':'date'}
{$object|date_format:'%R'} / {'20010203040506'|date_format:'%D %T'} / {'3 May 1999'|date_format:'%F'}
{null|date_format} / {'0000-00-00'|date_format:'%Y':'1999-01-01'}
{[1]|date_format}
TEMPLATES);
?>
--EXPECT--
{1700000000|date_format} / {1700000000|date_format:'%F %T'} / {1690000000|date_format:'%a %e %B, %l %p'}  =>  Nov 14, 2023 / 2023-11-14 23:13:20 / Sat 22 July,  6 AM.
{1700000000|date_format:'%j %Z'} / {1700000000|date_format:'D, d M Y'} / {1700000000|date_format:'%Y':'':'date'}  =>  318 CET / Tue, 14 Nov 2023 / %2023.
{$object|date_format:'%R'} / {'20010203040506'|date_format:'%D %T'} / {'3 May 1999'|date_format:'%F'}  =>  05:05 / 02/03/01 04:05:06 / 1999-05-03.
{null|date_format} / {'0000-00-00'|date_format:'%Y':'1999-01-01'}  =>   / 1999.
{[1]|date_format}  =>  Thrown: strlen(): Argument #1 ($string) must be of type string, array given
