<?php

/** A page on Debian's copy of Smarty. With `?own`, it overrides a method that the extension never calls. */

require '/usr/share/php/smarty4/Smarty.class.php';

$smarty = !isset($_GET['own']) ? new Smarty() : new class extends Smarty {
    // phpcs:ignore PSR2.Methods.MethodDeclaration.Underscore
    public function _realpath($path, $realpath = null)
    {
        return parent::_realpath($path, $realpath);
    }
};
try {
    $page = $smarty->setTemplateDir(__DIR__)->setCompileDir($_SERVER['COMPILED'])->fetch('page.tpl');
} catch (SmartyException $exception) {
    $page = str_contains($exception->getMessage(), 'smarty_native.enabled=0') ? 'refused' : $exception->getMessage();
}
$status = smarty_native_status();
echo json_encode([
    'page' => $page,
    'engine' => $status['dialect'] === null ? 'upstream' : 'native',
    'worker' => getmypid(),
    'reason' => $status['fallback']['reason'] ?? null,
]);
