--TEST--
What a template spells itself, or has encoded as JSON, is not escaped or quoted as if it were data
--INI--
error_log=/dev/null
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

function identity(string $text): string
{
    return $text;
}

$smarty = smarty(each_dialect());
$smarty->registerPlugin('modifier', 'json_encode', 'json_encode');
$smarty->registerPlugin('modifier', 'join', fn (array $list, string $separator) => implode($separator, $list));
$smarty->assign(['yes' => true, 'names' => ['Ann', "O'Brien"], 'ids' => '1, 2', 'tag' => '<b>', 'callback' => 'go']);
$render = function (string ...$sources) use ($smarty) {
    foreach ($sources as $source) {
        $before = count(smarty_native_escaping_findings());
        echo $smarty->fetch("string:$source"), '  ';
        echo json_encode(array_column(array_slice(smarty_native_escaping_findings(), $before), 'problem')), "\n";
    }
};

ini_set('smarty_native.escaping', 'guard');
$render(
    '<option value="1{($yes) ? \'" selected="selected\' : \'\'}">',
    '<script>a = [\'{$names|join:"\', \'"}\']</script>',
    '<p title="{{$names.1|cat:\'"\'}|strlen}">',
);

ini_set('smarty_native.escaping', 'context');
$smarty->setEscapeHtml(true);
$render(
    '<script>f({$names|json_encode}, {$tag|json_encode}, {$missing|default:\'null\'}, {$tag|default:\'null\'})</script>',
    '<a onclick="f({$names|json_encode})" href="{($yes) ? \'javascript:void(0)\' : \'/\'}">',
    '<script>box.innerHTML = {$tag}; box.innerHTML = {$tag|json_encode}; a = \'{$tag}<br>\'</script>',
    '<script>a = [{$ids}]</script>',
    '<script>{$callback}(1)</script>',
    '<p style="{$ids}; {$callback|cat:\': 1\'}">',
);
@$smarty->registerFilter('variable', 'identity');
$render('<script>if (a) {$smarty.ldelim} f({$yes|json_encode}) {$smarty.rdelim}</script>');
?>
--EXPECT--
<option value="1" selected="selected">  []
<script>a = ['Ann', 'O\'Brien']</script>  ["ends the string, and was escaped"]
<p title="8">  []
<script>f(["Ann","O\u0027Brien"], "\u003Cb\u003E", null, "\u003Cb\u003E")</script>  []
<a onclick="f([&quot;Ann&quot;,&quot;O\u0027Brien&quot;])" href="javascript:void(0)">  []
<script>box.innerHTML = "\u0026lt;b\u0026gt;"; box.innerHTML = "\u0026lt;b\u0026gt;"; a = '\u0026lt;b\u0026gt;<br>'</script>  []
<script>a = ["1, 2"]</script>  ["reads as code, and was made a string"]
<script>"go"(1)</script>  ["reads as code, and was made a string"]
<p style="1, 2; go\3A  1">  ["is more than a plain value, and was escaped"]
<script>if (a) { f(true) }</script>  []
