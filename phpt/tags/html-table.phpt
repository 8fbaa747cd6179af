--TEST--
{html_table} lays cells out in each direction
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$smarty->registerFilter('output', fn (string $html) => str_replace("\n", '', $html));
render(
    $smarty,
    '{html_table loop=[1, 2, 3, 4]}',
    '{html_table loop=[1, 2, 3] cols="A,B" hdir=left caption=C tr_attr=["odd", "even"] trailpad="-" table_attr=""}',
    '{html_table loop=[1, 2, 3] rows=2 inner=rows vdir=up}',
    '{html_table}',
);
?>
--EXPECT--
<table border="1"><tbody><tr><td>1</td><td>2</td><td>3</td></tr><tr><td>4</td><td>&nbsp;</td><td>&nbsp;</td></tr></tbody></table>
<table ><caption>C</caption><thead><tr><th>B</th><th>A</th></tr></thead><tbody><tr odd><td>2</td><td>1</td></tr><tr even><td>-</td><td>3</td></tr></tbody></table>
<table border="1"><tbody><tr><td>2</td><td>&nbsp;</td></tr><tr><td>1</td><td>3</td></tr></tbody></table>
Raised: html_table: missing 'loop' parameter
