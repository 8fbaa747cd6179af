--TEST--
Plugins reach captures and template functions through the runtimes
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect);
$runtime = fn ($template, $name) => $dialect === 5
    ? $template->getSmarty()->getRuntime($name)
    : $template->smarty->ext->{'_' . lcfirst($name)};
$smarty->registerPlugin('function', 'row', function ($params, $template) use ($runtime) {
    $runtime($template, 'TplFunction')->callTemplateFunction($template, 'cell', ['id' => 7], true);
    return json_encode([
        $runtime($template, 'Capture')->getBuffer($template, 'result'),
        $runtime($template, 'Capture')->getBuffer($template, 'none'),
        $runtime($template, 'Capture')->getBuffer($template),
        array_keys($runtime($template, 'TplFunction')->getTplFunction($template)),
        $runtime($template, 'TplFunction')->getTplFunction($template, 'none'),
    ]);
});
$smarty->registerPlugin('function', 'open', fn ($p, $template) => $runtime($template, 'Capture')->open($template, 'c', 'v', 'l'));
$smarty->registerPlugin('function', 'close', fn ($p, $template) => $runtime($template, 'Capture')->close($template));
show_each($smarty, <<<'TPL'
    {function cell}{capture name="result"}#{$id}{/capture}{/function}{row}
    {open}text{close}[{$smarty.capture.c} {$v} {$l.0}]
    TPL);
?>
--EXPECT--
{function cell}{capture name="result"}#{$id}{/capture}{/function}{row}  =>  ["#7",null,{"result":"#7"},["cell"],false].
{open}text{close}[{$smarty.capture.c} {$v} {$l.0}]  =>  [text text text].
