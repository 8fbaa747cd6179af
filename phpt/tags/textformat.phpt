--TEST--
{textformat} wraps and indents paragraphs
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$text = "  Příliš žluťoučký\nkůň   úpěl \n\nsecond paragraph";
render(
    $smarty,
    "{textformat wrap=14 indent=2 indent_first=1 indent_char='.'}$text{/textformat}",
    "{textformat wrap=6 wrap_cut=true wrap_char='|' assign=text}$text{/textformat}[{\$text}]",
    '{textformat colour=red}a{/textformat}',
);
?>
--EXPECT--
...Příliš
..žluťoučký
..kůň úpěl

...second
..paragraph
[Příliš|žluťou|čký|kůň|úpěl||second|paragr|aph]
Raised: textformat: unknown attribute 'colour'
a
