--TEST--
An exception tells the template, the line and the chain that led there
--FILE--
<?php
require __DIR__ . '/diagnostics.inc';

$smarty = smarty(each_dialect(), [
    'page.tpl' => "{extends 'layout.tpl'}\n{block main}\n\n{include 'row.tpl'}{/block}",
    'layout.tpl' => "\n{block main}{/block}",
    'row.tpl' => "{function cell}\n{fail}{/function}\n\n{call cell}",
    'divides.tpl' => "{include 'fine.tpl'}\n{\$zero = 0}\n{1 % \$zero}",
    'fine.tpl' => "\n\n\n\n\n",
    'lacks.tpl' => "\n{include 'absent.tpl'}",
    'includes.tpl' => "\n\n{include \$name}",
    'broken.tpl' => "\n{if}",
    'renders.tpl' => "\n{render}",
    'wraps.tpl' => "\n\n\n{wrap}",
    'apart.tpl' => "\n{include 'row.tpl' cache_lifetime=60}",
    'cached.tpl' => "{include 'live.tpl'}",
    'live.tpl' => "\n{nocache}{fail}{/nocache}",
]);
$smarty->registerPlugin('function', 'fail', fn () => throw new DomainException('from the plugin'));
$smarty->registerPlugin('function', 'render', fn () => $smarty->fetch('row.tpl'));
$smarty->registerPlugin('function', 'wrap', function () use ($smarty) {
    try {
        $smarty->fetch('row.tpl');
    } catch (DomainException $cause) {
        throw new RuntimeException('wrapped', previous: $cause);
    }
});
foreach (['page.tpl', 'divides.tpl', 'renders.tpl', 'wraps.tpl', 'apart.tpl', 'string:{fail}'] as $name) {
    show_trace(fn () => $smarty->fetch($name));
}
show_trace(fn () => throw new LogicException('from no template'));

echo "The stack trace has the chain too\n";
try {
    $smarty->fetch('page.tpl');
} catch (DomainException $exception) {
    echo implode("\n", array_slice(explode("\n", short($exception->getTraceAsString())), 1, 5)), "\n";
}

foreach (['lacks.tpl', 'broken.tpl'] as $name) {
    try {
        $smarty->assign('name', $name)->fetch('includes.tpl');
    } catch (Exception $exception) {
        $describe = fn (array $step) => short("$step[file]:$step[line] $step[kind]");
        echo implode(' < ', array_map($describe, smarty_native_template_trace($exception))), "\n";
    }
}

echo "From a cached page\n";
$smarty->setCaching(1);
show_trace(fn () => $smarty->fetch('cached.tpl'));
--EXPECT--
from the plugin
  row.tpl:2 function cell
  row.tpl:4 include
  page.tpl:4 block main
  layout.tpl:2 extends
  page.tpl:1 template
Modulo by zero
  divides.tpl:3 template
from the plugin
  row.tpl:2 function cell
  row.tpl:4 template
  renders.tpl:2 template
wrapped
  wraps.tpl:4 template
from the plugin
  row.tpl:2 function cell
  row.tpl:4 template
  apart.tpl:2 template
from the plugin
  string:{fail}:1 template
from no template
The stack trace has the chain too
#1 row.tpl(4): {function cell}()
#2 page.tpl(4): {include}()
#3 layout.tpl(2): {block main}()
#4 page.tpl(1): {extends}()
#5 [internal function]: {template}()
lacks.tpl:2 include < includes.tpl:3 template
broken.tpl:2 compile < includes.tpl:3 template
From a cached page
from the plugin
  live.tpl:2 template
