--TEST--
A damaged or foreign compiled file is rebuilt, and does nothing as PHP
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect();
$smarty = smarty($dialect, ['page.tpl' => '{foreach [1, 2] as $n}{$n}{/foreach} <?php echo "code"; ?>']);
$smarty->fetch('page.tpl');
[$file] = glob(scratch('compiled/*.php'));
$whole = file_get_contents($file);
include $file;
$damages = ['', substr($whole, 0, -5), substr_replace($whole, "\xff\xff", -9, 2), '<?php echo "foreign";'];
foreach ($damages as $content) {
    file_put_contents($file, $content);
    smarty($dialect)->display('page.tpl');
    echo strlen(file_get_contents($file)) === strlen($whole) ? " rebuilt\n" : " left\n";
}
--EXPECT--
12 <?php echo "code"; ?> rebuilt
12 <?php echo "code"; ?> rebuilt
12 <?php echo "code"; ?> rebuilt
12 <?php echo "code"; ?> rebuilt
