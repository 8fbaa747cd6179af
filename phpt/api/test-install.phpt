--TEST--
testInstall() names the folders that cannot be used
--FILE--
<?php
require __DIR__ . '/../helpers.inc';
$smarty = smarty(each_dialect(), ['page.tpl' => '']);
put('compiled', 'a file');
$errors = [];
$smarty->testInstall($errors);
foreach (array_intersect_key($errors, array_flip(['template_dir', 'compile_dir', 'cache_dir', 'config_dir'])) as $key => $error) {
    echo "$key: ", str_replace(scratch(), '', $error), "\n";
}
?>
--EXPECT--
compile_dir: FAILED: compiled/ does not exist
cache_dir: FAILED: cache/ does not exist
config_dir: FAILED: configs/ is not a directory
