--TEST--
The profiler counts the calls of templates and plugins, under their callers
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$smarty = smarty(each_dialect(), [
    'page.tpl' => "{extends 'layout.tpl'}{block main}{for \$n = 1 to 3}{include 'row.tpl'}{/for}{menu}{/block}",
    'layout.tpl' => '{block main}{/block}{function down}{if $n}{down n=$n - 1}{/if}{/function}{down n=2}',
    'row.tpl' => '{$n|money|escape}{box}{cycle values="a,b"}{/box}',
    'menu.tpl' => '{1|money}',
]);
$smarty->registerPlugin('modifier', 'money', fn ($value) => "$value.00");
$smarty->registerPlugin('block', 'box', fn ($attributes, $content) => $content);
$smarty->registerPlugin('function', 'menu', fn () => $smarty->fetch('menu.tpl'));
function shout(string $text): string
{
    return strtoupper($text);
}
$smarty->registerFilter('output', 'shout');

echo "Compiling\n";
show_tree(profile(fn () => $smarty->fetch('menu.tpl')));

echo "Rendering\n";
$expected = $smarty->fetch('page.tpl');
$profile = profile(fn () => var_dump(strlen($smarty->fetch('page.tpl')) === strlen($expected)));
show_tree($profile);

$entries = array_column($profile['entries'], null, 'name');
$own = array_column($profile['entries'], 'own');
$sorted = $own;
rsort($sorted);
$outermost = array_filter($profile['tree'], fn (array $node) => $profile['entries'][$node['entry']]['name'] === 'down');
echo json_encode([
    'calls from all callers' => $entries['money']['calls'],
    'costliest first' => $own === $sorted,
    'own times add up' => abs(array_sum($own) - $profile['total']) < 1e-9,
    'recursion counts once' => $entries['down']['total'] === reset($outermost)['total'],
]), "\n";

echo "A cache hit\n";
$smarty->unregisterFilter('output', 'shout');
$smarty->setCaching(1);
$smarty->fetch('menu.tpl');
show_tree(profile(fn () => $smarty->fetch('menu.tpl')));
--EXPECT--
Compiling
1 compile menu.tpl
1 template menu.tpl
  1 modifier money
1 filter shout
Rendering
bool(true)
1 template page.tpl
  1 template layout.tpl
    1 block main in page.tpl
      3 template row.tpl
        3 modifier money
        6 block tag box
        3 tag cycle
      1 tag menu
        1 template menu.tpl
          1 modifier money
        1 filter shout
    1 function down in layout.tpl
      1 function down in layout.tpl
        1 function down in layout.tpl
1 filter shout
{"calls from all callers":4,"costliest first":true,"own times add up":true,"recursion counts once":true}
A cache hit
1 template menu.tpl
