--TEST--
{html_checkboxes} and {html_radios} write inputs with labels
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

render(
    $smarty,
    '{html_checkboxes name=c options=["a b" => "<A>", 2 => "B"] selected=[2] label_ids=true separator="<br>"}',
    '{html_radios values=[1, 2] output=["<A>"] checked=1 labels=false escape=false title="x"}',
    '{html_radios radios=["A", "B"] selected=[0] assign=inputs}{$inputs[1]}',
);
?>
--EXPECT--
<label for="c_a_b"><input type="checkbox" name="c[]" value="a b" id="c_a_b" />&lt;A&gt;</label><br>
<label for="c_2"><input type="checkbox" name="c[]" value="2" id="c_2" checked="checked" />B</label><br>
<input type="radio" name="radio" value="1" checked="checked" title="x" /><A>
<input type="radio" name="radio" value="2" title="x" />
Raised: html_radios: the use of the "radios" attribute is deprecated, use "options" instead
Raised: html_radios: the "selected" attribute cannot be an array
<label><input type="radio" name="radio" value="1" />B</label>
