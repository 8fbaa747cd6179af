--TEST--
A program whose file cannot be written serves only its own source
--FILE--
<?php
require __DIR__ . '/../helpers.inc';

$dialect = each_dialect([5, 4, 2]);
foreach (['shop', 'admin'] as $site) {
    put("$site/templates/page.tpl", "page of $site", -60);
    // With a file in the folder's place, not even root can write there.
    put("$site/compiled", '');
}
$visit = function (string $folder, bool $checks = true) use ($dialect): object {
    $smarty = any_smarty($dialect);
    $count = fn (string $source) => (print 'compiling ') ? $source : '';
    if ($dialect === 2) {
        [$smarty->template_dir, $smarty->compile_dir] = ["{$folder}templates", "{$folder}compiled"];
        $smarty->register_prefilter($count);
    } else {
        $smarty->setTemplateDir("{$folder}templates")->setCompileDir("{$folder}compiled")->registerFilter('pre', $count);
        $dialect === 4 && $smarty->_clearTemplateCache();
    }
    $smarty->compile_check = $checks;
    $smarty->display('page.tpl');
    echo "\n";
    return $smarty;
};

echo "Working directories:\n";
foreach (['shop', 'admin', 'shop'] as $site) {
    chdir(scratch($site));
    $visit('');
}
echo "A switched link, with no compile check:\n";
foreach (['shop', 'admin'] as $site) {
    @unlink(scratch('current'));
    symlink(scratch($site), scratch('current'));
    $smarty = $visit(scratch('current/'), false);
}
echo "Clearing:\n";
$visit(scratch('current/'));
$dialect === 2 ? $smarty->clear_compiled_tpl() : $smarty->clearCompiledTemplate();
$visit(scratch('current/'));
?>
--EXPECT--
Working directories:
compiling page of shop
compiling page of admin
page of shop
A switched link, with no compile check:
compiling page of shop
compiling page of admin
Clearing:
page of admin
compiling page of admin
