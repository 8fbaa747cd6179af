--TEST--
Under guard, a value keeps upstream's bytes unless it ends what it stands in
--INI--
smarty_native.escaping=guard
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = any_smarty(each_dialect([5, 4, 2]), [
    'page.tpl' => <<<'TEMPLATE'
        <p title="{$name}" lang='{$name}'>{$name} {$menu}</p>
        <a onclick="go('{$name|escape}')" href="/?q={$name|escape:'url'}">{echo_quote}</a>
        <script>go('{$name}', '{$name|escape:'javascript'}', "{$path}", '{$end}')</script>
        <textarea>{$end}</textarea><!-- {$end} -->
        {$hide}<p>hidden</p>{$show}
        <p class="{quote}" title={$name}>
        TEMPLATE,
], ['quote' => fn () => 'a" id="b', 'echo_quote' => fn () => (string) !print('"')]);
ini_set('error_log', scratch('log'));
$smarty->assign([
    'name' => 'O\'Brien &amp; "Co"', 'menu' => '<a onclick="go()">Menu</a>', 'path' => 'C:\\',
    'end' => '</script></textarea>-->', 'hide' => '<!--', 'show' => '-->',
]);
echo $smarty->fetch('page.tpl'), "\n\n", preg_replace('/^.*page.tpl | It needs .*/m', '', file_get_contents(scratch('log')));
?>
--EXPECT--
<p title="O'Brien &amp; &quot;Co&quot;" lang='O&#039;Brien &amp; "Co"'>O'Brien &amp; "Co" <a onclick="go()">Menu</a></p>
<a onclick="go('O\&#039;Brien &amp;amp; &quot;Co&quot;')" href="/?q=O%27Brien%20%26amp%3B%20%22Co%22">"</a>
<script>go('O\'Brien &amp; "Co"', 'O\'Brien &amp; \"Co\"', "C:\\", '<\/script></textarea>-->')</script>
<textarea></script>&lt;/textarea>--></textarea><!-- </script></textarea>--&gt; -->
<!--<p>hidden</p>-->
<p class="a" id="b" title=O'Brien &amp; "Co">

on line 1: a value in a quoted attribute ends the attribute, and was escaped.
on line 1: a value in HTML text adds an event handler.
on line 2: a value in a JavaScript string in a quoted attribute ends the string, and was escaped.
on line 3: a value in a JavaScript string ends the string, and was escaped.
on line 4: a value in HTML text ends the element, and was escaped.
on line 4: a value in an HTML comment ends the comment, and was escaped.
on line 5: a value in HTML text leaves a tag, string or comment open.
on line 6: a value in an unquoted attribute ends the attribute.
