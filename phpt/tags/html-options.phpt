--TEST--
{html_options} writes options, groups and the list around them
--FILE--
<?php
require __DIR__ . '/tags.inc';
$smarty = smarty($dialect = each_dialect());

$smarty->assign('object', new stdClass());
render(
    $smarty,
    '{html_options options=[1 => "One", "a&b" => "<&amp;>"] selected="a&b"}',
    '{html_options values=[1, 2, 3] output=["One", "Two"] selected=[1, "3"]}',
    '{html_options name=n id=i class=c size=2 options=["Group" => [5 => "Five"], 6 => "Six"]}',
    '{html_options name=n options=[] strict=true disabled=true readonly="no" list=[1]}',
    '{html_options options=[$object] selected=$object}',
);
?>
--EXPECT--
<option value="1">One</option>
<option value="a&amp;b" selected="selected">&lt;&amp;&gt;</option>
<option value="1" selected="selected">One</option>
<option value="2">Two</option>
<option value="3" selected="selected"></option>
<select name="n" class="c" id="i" size="2">
<optgroup label="Group">
<option value="5" class="c option" id="i-0-0">Five</option>
</optgroup>
<option value="6" class="c option" id="i-1">Six</option>
</select>
Raised: html_options: extra attribute 'list' cannot be an array
<select name="n" disabled="disabled">
</select>
Raised: html_options: selected attribute is an object of class 'stdClass' without __toString() method
Raised: html_options: value is an object of class 'stdClass' without __toString() method
