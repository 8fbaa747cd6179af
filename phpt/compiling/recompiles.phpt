--TEST--
A template is compiled when upstream would compile it
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
function render(?callable $configure = null)
{
    $smarty = smarty($GLOBALS['dialect']);
    $smarty->registerFilter('pre', function ($source) {
        echo 'compiled: ';
        return $source;
    });
    $configure && $configure($smarty);
    $smarty->display('page.tpl');
    echo "\n";
}

put('templates/page.tpl', 'first', -60);
render();
render();
render(fn ($smarty) => $smarty->setForceCompile(true));
render(fn ($smarty) => $smarty->setCompileId('other'));
array_map('unlink', glob(scratch('compiled/*')));
clearstatcache();
render();
put('templates/page.tpl', 'second', 60);
render(fn ($smarty) => $smarty->setCompileCheck(0));
render();
--EXPECT--
compiled: first
first
compiled: first
compiled: first
compiled: first
first
compiled: second
