--TEST--
Smarty 2's html_options, html_checkboxes and html_radios
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/builtins.inc';
$smarty = smarty_2();
$smarty->assign([
    'options' => ['07' => "R&D's &amp; <", 'group' => [1 => 'one']],
    'values' => ['', 'a b'],
    'labels' => ['<b>none</b>'],
]);

render_lines($smarty, <<<'TEMPLATES'
{html_options options=$options selected=7}
{html_options name=pick values=$values output=$labels selected=$values class='a&b' bad=$values}
[{html_options name=pick}]
{html_checkboxes name=pick values=$values output=$labels checked='a b' separator='<br>'}
{html_checkboxes checkboxes=$labels labels=false assign=boxes}{$boxes.0}
{html_radios values=$values label_ids=true}
{html_radios options=$labels selected=$values}
TEMPLATES);
?>
--EXPECT--
{html_options options=$options selected=7}
  <option label="R&amp;D&#039;s &amp; &lt;" value="07" selected="selected">R&amp;D&#039;s &amp; &lt;</option>\n<optgroup label="group">\n<option label="one" value="1">one</option>\n</optgroup>\n.
{html_options name=pick values=$values output=$labels selected=$values class='a&b' bad=$values}
  [1024: Smarty error: html_options: extra attribute &#039;bad&#039; cannot be an array]<select name="pick" class="a&amp;b">\n<option label="&lt;b&gt;none&lt;/b&gt;" value="" selected="selected">&lt;b&gt;none&lt;/b&gt;</option>\n<option label="" value="a b" selected="selected"></option>\n</select>\n.
[{html_options name=pick}]
  [].
{html_checkboxes name=pick values=$values output=$labels checked='a b' separator='<br>'}
  <label><input type="checkbox" name="pick[]" value="" /><b>none</b></label><br>\n<label><input type="checkbox" name="pick[]" value="a b" checked="checked" /></label><br>.
{html_checkboxes checkboxes=$labels labels=false assign=boxes}{$boxes.0}
  [512: Smarty error: html_checkboxes: the use of the &quot;checkboxes&quot; attribute is deprecated, use &quot;options&quot; instead]<input type="checkbox" name="checkbox[]" value="0" /><b>none</b>.
{html_radios values=$values label_ids=true}
  <label for="radio_"><input type="radio" name="radio" value="" id="radio_" checked="checked" /></label>\n<label for="radio_a_b"><input type="radio" name="radio" value="a b" id="radio_a_b" /></label>.
{html_radios options=$labels selected=$values}
  [512: Smarty error: html_radios: the &quot;selected&quot; attribute cannot be an array]<label><input type="radio" name="radio" value="0" /><b>none</b></label>.
