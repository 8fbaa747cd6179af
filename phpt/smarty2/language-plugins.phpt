--TEST--
Smarty 2's plugin tags, registered objects and PHP code
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/language.inc';

class Shop
{
    public $owner = 'Ann';

    public function tag($params, $smarty)
    {
        return json_encode($params);
    }

    public function wrap($params, $content)
    {
        return "($content)";
    }
}

function repeat($params, $content, &$smarty, &$repeat)
{
    static $rounds = 0;
    $repeat = $content === null || ++$rounds % $params['times'];
    return $content . count($smarty->_tag_stack);
}

function raw($text)
{
    return $text === null || $text === '' ? '' : 'echo strtoupper(' . var_export($text, true) . ');';
}

function parsed($text, $compiler)
{
    return 'echo ' . implode(', ', $compiler->_parse_attrs($text)) . ';';
}

function shout($code)
{
    return str_replace('quiet', 'LOUD', $code);
}

$smarty = smarty_2();
$smarty->register_block('repeat', 'repeat');
$smarty->register_compiler_function('raw', 'raw');
$smarty->register_compiler_function('/raw', 'raw');
$smarty->register_compiler_function('parsed', 'parsed');
[$shop, $widget] = [new Shop(), widget()];
$smarty->register_object('shop', $shop, [], true, ['wrap']);
$smarty->register_object('plain', $widget, [], false);
$smarty->register_postfilter('shout');
render_each($smarty, <<<'TPL'
{repeat times=$n-5}a{/repeat|upper}¶{counter|cat:"!" start=4}
{raw any "text"}¶{raw}¶{/raw end}
{parsed a=$map.x b="<$s>" c=word d=$n*2 e=$missing|default:'x'}
{shop->owner} {shop->tag|upper a=$n} {shop->tag assign=v}¶{$v} {plain->join a=1 b=$s} {shop->wrap}¶a{/shop->wrap}¶b
{php}$kept = $this->get_template_vars('n');{/php}¶{php}$this->assign('s', $kept + 1) // note{/php}{$s}
{php}function twice($n) { return $n * 2; } echo twice(2);{/php}
quiet {if $n}quiet¶{$s|upper}¶{/if}¶b
TPL);
?>
--EXPECT--
{repeat times=$n-5}a{/repeat|upper}¶{counter|cat:"!" start=4}  =>  A1A14!.
{raw any "text"}¶{raw}¶{/raw end}  =>  ANY "TEXT"END.
{parsed a=$map.x b="<$s>" c=word d=$n*2 e=$missing|default:'x'}  =>  1<ab>word14x.
{shop->owner} {shop->tag|upper a=$n} {shop->tag assign=v}¶{$v} {plain->join a=1 b=$s} {shop->wrap}¶a{/shop->wrap}¶b  =>  Ann {"A":7} [] [1,"ab"] (a)¶b.
{php}$kept = $this->get_template_vars('n');{/php}¶{php}$this->assign('s', $kept + 1) // note{/php}{$s}  =>  8.
{php}function twice($n) { return $n * 2; } echo twice(2);{/php}  =>  4.
quiet {if $n}quiet¶{$s|upper}¶{/if}¶b  =>  LOUD LOUD¶AB¶b.
