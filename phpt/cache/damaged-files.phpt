--TEST--
A foreign, truncated or altered file is rebuilt
--FILE--
<?php
require __DIR__ . '/cache.inc';
$dialect = each_dialect();

show(fn () => visit($dialect, ['page.tpl' => 'visit {$visit}'])->fetch('page.tpl'));
[$path] = cache_files();
$page = file_get_contents($path);
foreach (['', '<?php echo "run";', substr($page, 0, -4), substr_replace($page, '////', -12, 4), $page] as $content) {
    file_put_contents("$path.new", $content);
    rename("$path.new", $path);
    show(fn () => visit($dialect)->fetch('page.tpl'));
}
?>
--EXPECT--
visit 1
visit 2
visit 3
visit 4
visit 5
visit 1
