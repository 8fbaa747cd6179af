--TEST--
upper, lower and capitalize
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('invalid', "a\xff");
show_each($smarty, <<<'TEMPLATES'
{'Türgriff, straße, дом'|upper} {'TÜRGRIFF, ДОМ, ΔΕΝ'|lower} {null|upper}{1.5|lower}
{"o'neil's 'über' x-ray MP3 2nd"|capitalize}
{'mp3 pLAYER'|capitalize:true} {'mp3 pLAYER'|capitalize:false:true}
{'дом 5я'|capitalize}
{$invalid|capitalize}
TEMPLATES);
?>
--EXPECT--
{'Türgriff, straße, дом'|upper} {'TÜRGRIFF, ДОМ, ΔΕΝ'|lower} {null|upper}{1.5|lower}  =>  TÜRGRIFF, STRASSE, ДОМ türgriff, дом, δεν 1.5.
{"o'neil's 'über' x-ray MP3 2nd"|capitalize}  =>  O'neil's 'Über' X-Ray mp3 2nd.
{'mp3 pLAYER'|capitalize:true} {'mp3 pLAYER'|capitalize:false:true}  =>  Mp3 PLAYER mp3 Player.
{'дом 5я'|capitalize}  =>  Дом 5я.
{$invalid|capitalize}  =>  [preg_replace_callback(): Passing null to parameter #3 ($subject) of type array|string is deprecated].
