--TEST--
Function, block and modifier plugins from any callable
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

class Plugins
{
    public static function twice($text, $between = '')
    {
        return $text . $between . $text;
    }

    public function __call($name, $arguments)
    {
        return "$name:" . json_encode($arguments[0]);
    }

    public function __invoke($parameters, $template)
    {
        echo 'echoed ';
        $template->assign('left', $template->getTemplateVars('x') + 1);
        return 'returned';
    }
}

$smarty = smarty(each_dialect(), ['inner.tpl' => 'inner {$x}']);
$smarty->assign('x', 1);
$smarty->registerPlugin('modifier', 'twice', 'Plugins::twice');
$smarty->registerPlugin('modifier', 'reverse', 'strrev');
$smarty->registerPlugin('function', 'magic', [new Plugins(), 'anything']);
$smarty->registerPlugin('function', 'live', new Plugins());
$smarty->registerPlugin('function', 'nested', fn ($parameters, $template) => $template->getSmarty()->fetch('inner.tpl'));
$smarty->registerPlugin('block', 'thrice', function ($parameters, $content, $template, &$repeat) {
    static $count = 0;
    $repeat = $count < 3;
    $template->assign('round', ++$count);
    return $content === null ? '' : "<$content>";
});
$smarty->registerPlugin('block', 'never', function ($parameters, $content, $template, &$repeat) {
    $repeat = false;
});
$smarty->registerPlugin('function', 'open', fn () => ob_start() ? '' : '');
$smarty->registerPlugin('function', 'close', fn () => strtoupper(ob_get_clean()));
show_each($smarty, <<<'TEMPLATES'
{'ab'|twice:'-'|reverse}
{magic a=1 b=[$x] c=word}
a {live} {$left}
{nested} {nested|reverse}
{thrice}{$round}{/thrice}{never}skipped{/never}
a{open}b{$x}c{close}d
TEMPLATES);
--EXPECT--
{'ab'|twice:'-'|reverse}  =>  ba-ba.
{magic a=1 b=[$x] c=word}  =>  anything:{"a":1,"b":[1],"c":"word"}.
a {live} {$left}  =>  a echoed returned 2.
{nested} {nested|reverse}  =>  inner 1 1 renni.
{thrice}{$round}{/thrice}{never}skipped{/never}  =>  <1><2><3>.
a{open}b{$x}c{close}d  =>  aB1Cd.
