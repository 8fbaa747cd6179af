--TEST--
Under smarty_native.escaping=report, a value that breaks out of its place is logged once, without the value
--INI--
smarty_native.escaping=report
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$smarty = any_smarty(each_dialect([5, 4, 2]), [
    'page.tpl' => <<<'TEMPLATE'
        <p title="{$quote}">
        <p title={$words|escape}>
        <a href="{$url|escape}">
        <a onclick="go('{$apostrophe|escape}')">
        <script>go({$call})</script>
        <!-- {$arrow} -->
        {$script}
        {$handler}
        {$markup} {$quote} <p title="{$words}">{$widget}<script>go('{$words}', {$json})</script>
        {capture assign=kept}<script>go()</script>{/capture}<div>{$kept}</div>
        TEMPLATE,
    'widget.tpl' => '<a onclick="go()">',
]);
ini_set('error_log', scratch('log'));
$smarty->assign([
    'quote' => '"secret"', 'words' => 'secret words', 'url' => 'javascript:secret()', 'apostrophe' => "secret's",
    'call' => 'secret()', 'arrow' => 'secret -->', 'script' => '<script>secret</script>', 'json' => '{"a": "(;"}',
    'handler' => '<img onerror=secret>', 'markup' => '<a href="/">a</a>', 'widget' => $smarty->fetch('widget.tpl') . '<hr>',
]);
$smarty->fetch('page.tpl');
$smarty->fetch('page.tpl');
echo preg_replace('/^.*page.tpl /m', '', file_get_contents(scratch('log')));
$findings = smarty_native_escaping_findings();
echo count($findings), ' ', json_encode(['template' => basename($findings[0]['template'])] + $findings[0]);
?>
--EXPECT--
on line 1: a value in a quoted attribute ends the attribute. It needs |escape.
on line 2: a value in an unquoted attribute ends the attribute. It needs |escape, and quotes around the attribute's value.
on line 3: a value in a URL in a quoted attribute makes a URL that runs code. It needs |regex_replace:'/^(?!(https?|mailto|tel):)(?=[^\/?#]*:)/i':'./'|escape.
on line 4: a value in a JavaScript string in a quoted attribute ends the string. It needs |escape:'javascript'|escape.
on line 5: a value in JavaScript code adds code. It needs |json_encode:15.
on line 6: a value in an HTML comment ends the comment. It needs |escape.
on line 7: a value in HTML text adds a script. It needs |escape.
on line 8: a value in HTML text adds an event handler. It needs |escape.
8 {"template":"page.tpl","line":1,"context":"a quoted attribute","problem":"ends the attribute","remedy":"|escape"}
