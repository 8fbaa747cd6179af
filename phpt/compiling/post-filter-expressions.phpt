--TEST--
A post-filter sees variables, calls and plugins' code as upstream writes them, and its edits take effect
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect, ['part.tpl' => '({$given})']);
put('plugins/function.tag.php', '<?php function smarty_function_tag($params) { return "tag:$params[v]"; }');
@$smarty->addPluginsDir(scratch('plugins'));
$smarty->registerPlugin('function', 'show', fn ($params) => "[$params[v]]");
$smarty->registerPlugin('block', 'wrap', fn ($params, $content) => $content === null ? '' : "$params[v]:$content");
$smarty->registerPlugin('modifier', 'strrev', 'strrev');
$smarty->registerPlugin('modifiercompiler', 'twice', fn ($params) => "str_repeat($params[0], 2)");
$smarty->registerPlugin('compiler', 'emit', fn ($params) => "<?php echo ucfirst($params[v]);?>");
$smarty->assign(['old' => 'old', 'new' => 'new', 'olds' => ['a'], 'news' => ['b', 'c']]);

function with_filter(callable $filter, string $sources): void
{
    global $smarty;
    $smarty->registerFilter('post', $filter, 'only');
    $smarty->force_compile = true;
    show_each($smarty, $sources);
    $smarty->unregisterFilter('post', 'only');
}

echo "Variables:\n";
$read = fn ($name) => $dialect === 5 ? "\$_smarty_tpl->getValue('$name')" : "\$_smarty_tpl->tpl_vars['$name']->value";
with_filter(fn ($code) => strtr($code, [$read('old') => $read('new'), $read('olds') => $read('news')]), <<<'TPL'
    {$old} {$old|upper} {$old|escape} {$old|truncate:2:''} {$old|strrev} {$old|twice} {$none|default:$old} {"<$old>"}
    {show v=$old} {tag v=$old} {emit v=$old|upper} {wrap v=$old}{$old}{/wrap} {counter start=$olds|count name=$old}
    {if $old == 'old'}no{elseif isset($olds.1)}yes{/if} {$copy = $old}{$copy} {include 'part.tpl' given=$old}
    {foreach $olds as $item}{$item}{/foreach} {section name=s loop=$olds}{$olds[s]}{/section} {eval var=$old}
    {capture name=$old}x{/capture}{$smarty.capture.new} {for $n = 1 to $olds|count}{$n}{/for}
    {function f v=$old}{$v}{$old}{/function}{f} {f v=$old|upper} {block b}{$old}{/block}
    TPL);

echo "Calls and plugins' code:\n";
with_filter(fn ($code) => strtr($code, ['ucfirst(' => 'strtoupper(', 'str_repeat(' => 'str_pad(', "'old'" => "'new'"]), <<<'TPL'
    {emit v='abc'} {'a'|twice}| {function g v='old'}{$v}{/function}{g}
    TPL);

echo "Prints:\n";
with_filter(fn ($code) => preg_replace('/<\?php echo (.*?);\?>/', '<?php if ($shown = $1) { echo "<$shown>"; } ?>', $code), <<<'TPL'
    {$old|truncate:2:''} {tag v=1} {''} {show v=2}
    TPL);

echo "Newlines that PHP drops:\n";
$smarty->registerFilter('post', fn ($code) => str_replace("?>\n", '?>~', $code), 'only');
echo $smarty->fetch("string:{\$old}a{if 1}b{/if}\nc"), "\n";
$smarty->unregisterFilter('post', 'only');

echo "Nocache tags:\n";
$smarty->registerFilter('post', fn ($code) => str_replace('Hello', 'Goodbye', $code));
[$smarty->force_compile, $smarty->caching] = [false, 1];
put('templates/cached.tpl', '{"Hello $old" nocache}', -60);
echo $smarty->fetch('cached.tpl'), ', ', $smarty->assign('old', 'again')->fetch('cached.tpl'), "\n";
?>
--EXPECT--
Variables:
{$old} {$old|upper} {$old|escape} {$old|truncate:2:''} {$old|strrev} {$old|twice} {$none|default:$old} {"<$old>"}  =>  new NEW new ne wen newnew new <new>.
{show v=$old} {tag v=$old} {emit v=$old|upper} {wrap v=$old}{$old}{/wrap} {counter start=$olds|count name=$old}  =>  [new] tag:new NEW new:new 2.
{if $old == 'old'}no{elseif isset($olds.1)}yes{/if} {$copy = $old}{$copy} {include 'part.tpl' given=$old}  =>  yes new (new).
{foreach $olds as $item}{$item}{/foreach} {section name=s loop=$olds}{$olds[s]}{/section} {eval var=$old}  =>  bc bc new.
{capture name=$old}x{/capture}{$smarty.capture.new} {for $n = 1 to $olds|count}{$n}{/for}  =>  x 12.
{function f v=$old}{$v}{$old}{/function}{f} {f v=$old|upper} {block b}{$old}{/block}  =>  newnew NEWnew new.
Calls and plugins' code:
{emit v='abc'} {'a'|twice}| {function g v='old'}{$v}{/function}{g}  =>  ABC a | new.
Prints:
{$old|truncate:2:''} {tag v=1} {''} {show v=2}  =>  <ol> <tag:1>  <[2]>.
Newlines that PHP drops:
old~ab~c
Nocache tags:
Goodbye old, Goodbye again
