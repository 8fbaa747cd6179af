--TEST--
Uncacheable tags run on each cache hit, with their cache_attrs from when the page was made
--INI--
smarty_native.standalone=2
--FILE--
<?php

require __DIR__ . '/../helpers.inc';

function show_attributes($attributes, &$smarty)
{
    return '(' . implode(',', $attributes) . ($smarty->_cache_including ? ' hit' : '') . ')';
}

function dynamic($attributes, $content)
{
    return $content === null ? null : '<' . implode(',', $attributes) . "$content>";
}

function twice($attributes, $content, &$smarty, &$repeat)
{
    static $runs = 0;
    $repeat = $content === null || ++$runs % 2 === 1;
    return $content;
}

function fetch_part($attributes, &$smarty)
{
    [$caching, $smarty->caching] = [$smarty->caching, 0];
    $text = $smarty->fetch('part');
    $smarty->caching = $caching;
    return $text;
}

function compile_now($attributes)
{
    return 'echo $this->_tpl_vars["n"];';
}

function insert_n($attributes, &$smarty)
{
    return $smarty->get_template_vars('n') . ':' . implode(',', array_keys($attributes));
}

$smarty = smarty_2(['part' => '{show kept=$n fresh=$n}']);
put('script.php', '<?php function smarty_insert_scripted($attributes) { return implode(",", array_keys($attributes)); }');
$smarty->caching = 1;
$smarty->register_function('show', 'show_attributes', false, ['kept']);
$smarty->register_function('fetch_part', 'fetch_part', false, []);
$smarty->register_block('dynamic', 'dynamic', false, ['kept']);
$smarty->register_block('twice', 'twice', false, []);
$smarty->register_compiler_function('now', 'compile_now', false);
$smarty->assign('script', scratch('script.php'));

$sources = [
    '{$n}{show kept=$n fresh=$n}{now}',
    '{foreach from=$list item=item}{show kept=$item fresh=$n}{/foreach}',
    '{dynamic kept=$n fresh=$n}{$n}{show kept=$n fresh=$n}{/dynamic}',
    '{dynamic}{dynamic kept=$n}{$n}{/dynamic}{$n}{/dynamic}{$n}',
    '{dynamic}{foreach from=$list item=item}{show kept=$item fresh=$item}{/foreach}{/dynamic}',
    '{dynamic}{section name=i loop=$n}{show kept=$n}{/section}{/dynamic}',
    '{twice}{show kept=$n}{/twice}',
    '{include file="part"}{dynamic}{include file="part"}{/dynamic}',
    '{fetch_part}',
    '{capture name=c}{show kept=$n fresh=$n}{/capture}[{$smarty.capture.c}]',
    '{dynamic}{assign var=v value=$n}{/dynamic}{show fresh=$v}',
    '{insert name=n a=$n}{show fresh=$v}{insert name=n assign=v}',
    '{insert name=scripted script=$script}',
];
foreach ($sources as $number => $source) {
    put("templates/$number", $source, -60);
    echo $source;
    foreach ([1, 2, 3] as $n) {
        $request = clone $smarty;
        $request->assign(['n' => $n, 'v' => 0, 'list' => ["a$n", "b$n"]]);
        echo "\n  ";
        echo $request->fetch($number);
    }
    echo "\n";
}
?>
--EXPECT--
{$n}{show kept=$n fresh=$n}{now}
  1(1,1)1
  1(1,2 hit)2
  1(1,3 hit)3
{foreach from=$list item=item}{show kept=$item fresh=$n}{/foreach}
  (a1,1)(b1,1)
  (a1,2 hit)(b1,2 hit)
  (a1,3 hit)(b1,3 hit)
{dynamic kept=$n fresh=$n}{$n}{show kept=$n fresh=$n}{/dynamic}
  <1,11(1,1)>
  <1,22(1,2 hit)>
  <1,33(1,3 hit)>
{dynamic}{dynamic kept=$n}{$n}{/dynamic}{$n}{/dynamic}{$n}
  <<11>1>1
  <<12>2>1
  <<13>3>1
{dynamic}{foreach from=$list item=item}{show kept=$item fresh=$item}{/foreach}{/dynamic}
  <(a1,a1)(b1,b1)>
  <(a1,a2 hit)(b1,b2 hit)>
  <(a1,a3 hit)(b1,b3 hit)>
{dynamic}{section name=i loop=$n}{show kept=$n}{/section}{/dynamic}
  <(1)>
  <(1 hit)[Trying to access array offset on value of type bool]( hit)>
  <(1 hit)[Trying to access array offset on value of type bool]( hit)[Trying to access array offset on value of type bool]( hit)>
{twice}{show kept=$n}{/twice}
  (1)(1)
  (1 hit)(1 hit)
  (1 hit)(1 hit)
{include file="part"}{dynamic}{include file="part"}{/dynamic}
  (1,1)<(1,1)>
  (1,2 hit)<(1,2 hit)>
  (1,3 hit)<(1,3 hit)>
{fetch_part}
  (1,1)
  (2,2)
  (3,3)
{capture name=c}{show kept=$n fresh=$n}{/capture}[{$smarty.capture.c}]
  [(1,1)]
  [(1,2 hit)]
  [(1,3 hit)]
{dynamic}{assign var=v value=$n}{/dynamic}{show fresh=$v}
  <>(1)
  <>(2 hit)
  <>(3 hit)
{insert name=n a=$n}{show fresh=$v}{insert name=n assign=v}
  1:name,a(0)
  2:name,a(2:name,assign hit)
  3:name,a(3:name,assign hit)
{insert name=scripted script=$script}
  name,script
  name,script
  name,script
