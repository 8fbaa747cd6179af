--TEST--
Smarty 2's compiled files keep their names, and are rebuilt when upstream would
--INI--
smarty_native.standalone=2
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty_2(['sub/a b.tpl' => 'one']);
$smarty->register_prefilter('noted');
function noted($source, &$compiler)
{
    echo "(compiling $compiler->_current_file)";
    return $source;
}
$files = fn () => str_replace(scratch(), '', shell_exec('find ' . escapeshellarg(scratch('compiled')) . ' -type f | sort'));
show(fn () => $smarty->fetch('sub/a b.tpl') . $smarty->fetch('sub/a b.tpl') . $smarty->fetch('sub/a b.tpl', null, 'x|y z'));
echo $files();
put('templates/sub/a b.tpl', 'two', 5);
$smarty->compile_check = false;
show(fn () => $smarty->fetch('sub/a b.tpl'));
$smarty->compile_check = true;
show(fn () => $smarty->fetch('sub/a b.tpl'));
show(fn () => [$smarty->clear_compiled_tpl('sub/a b.tpl'), $smarty->clear_compiled_tpl('none'), $smarty->clear_compiled_tpl(null, 'x')]);
$smarty->use_sub_dirs = true;
show(fn () => $smarty->fetch('sub/a b.tpl', null, 'x|y'));
echo $files();
show(fn () => [$smarty->clear_compiled_tpl(), $files()]);
?>
--EXPECT--
(compiling sub/a b.tpl)oneone(compiling sub/a b.tpl)one
compiled/%%FF^FF5^FF553854%%a+b.tpl.php
compiled/x^y+z^%%FF^FF5^FF553854%%a+b.tpl.php
one
(compiling sub/a b.tpl)two
[1,0,1]
(compiling sub/a b.tpl)two
compiled/x/y/%%FF/FF5/FF553854%%a+b.tpl.php
[true,""]
