--TEST--
Wrapping, indenting, stripping and counting text
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = smarty(each_dialect());
$smarty->assign('text', "One twö.  Three-fold!\n\nFour");
show_each($smarty, <<<'TEMPLATES'
{$text|wordwrap:8:'|'} / {$text|wordwrap:4:'|':true}
{$text|indent:2:'>'}
{$text|strip} / {$text|strip:'_'} / {'añb'|spacify:'-'}
{$text|nl2br}
{'a<i>b</i> <'|strip_tags} / {'a<i>b</i>'|strip_tags:false}
{$text|count_characters} {$text|count_characters:true} {$text|count_words} {$text|count_sentences} {$text|count_paragraphs}
{null|count_words}
TEMPLATES);
?>
--EXPECT--
{$text|wordwrap:8:'|'} / {$text|wordwrap:4:'|':true}  =>  One twö.|Three-fold!|Four / One|twö.|Thre|e-fo|ld!\n\nFour.
{$text|indent:2:'>'}  =>  >>One twö.  Three-fold!\n>>\n>>Four.
{$text|strip} / {$text|strip:'_'} / {'añb'|spacify:'-'}  =>  One twö. Three-fold! Four / One_twö._Three-fold!_Four / a-ñ-b.
{$text|nl2br}  =>  One twö.  Three-fold!<br />\n<br />\nFour.
{'a<i>b</i> <'|strip_tags} / {'a<i>b</i>'|strip_tags:false}  =>  a b  < / ab.
{$text|count_characters} {$text|count_characters:true} {$text|count_words} {$text|count_sentences} {$text|count_paragraphs}  =>  22 27 4 2 2.
{null|count_words}  =>  [preg_match_all(): Passing null to parameter #2 ($subject) of type string is deprecated]0.
