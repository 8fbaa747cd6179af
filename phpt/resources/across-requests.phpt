--TEST--
Each request finds the file that upstream would, whatever earlier ones have found
--FILE--
<?php
require __DIR__ . '/../takeover/takeover.inc';

$dialect = each_dialect();
put('public/index.php', '<?php
    $smarty = $_GET["dialect"] === "5" ? new Smarty\Smarty() : new Smarty();
    $smarty->setTemplateDir(array_map(fn ($name) => dirname(__DIR__) . "/$name", explode(",", $_GET["folders"])));
    try {
        $smarty->setCompileDir(dirname(__DIR__) . "/compiled")->display("page.tpl");
    } catch (Exception $error) {
        echo "not found";
    }
', -60);
[$server, $address] = start_server();
$show = function (string $step, string $folders = 'theme,base') use ($address, $dialect) {
    $get = fn () => file_get_contents("$address/?dialect=$dialect&folders=$folders");
    echo "$step: ", $get(), ', ', $get(), "\n";
};
put('base/page.tpl', 'base', -60);
$show('in the last folder');
put('theme/page.tpl', 'theme', 30);
$show('added to the first');
$show('folders swapped', 'base,theme');
put('theme/page.tpl', 'edited', 60);
$show('edited');
unlink(scratch('theme/page.tpl'));
mkdir(scratch('theme/page.tpl'));
put('base/page.tpl', 'base', 90);
$show('a folder in its place');
unlink(scratch('base/page.tpl'));
$show('deleted');
proc_terminate($server);
?>
--EXPECT--
in the last folder: base, base
added to the first: theme, theme
folders swapped: base, base
edited: edited, edited
a folder in its place: base, base
deleted: not found, not found
