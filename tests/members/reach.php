<?php

/**
 * Calls, reads and writes each of upstream's members on the extension, and prints the faults and counts as JSON.
 *
 * Usage: php reach.php VERSION
 */

require __DIR__ . '/autoload.php';
require __DIR__ . '/../../phpt/helpers.inc';

use Members\Reach;

$version = (int) $argv[1];
$smarty = any_smarty($version === 3 ? 4 : $version, ['page.tpl' => '{look}']);
set_error_handler(fn () => true);
$reach = new Reach($version, $smarty);

function look(mixed $attributes, object $given): string
{
    global $reach, $version, $template;
    $reach->checkCompiler($version === 5 ? $template->getCompiler() : $given);
    return '';
}

if ($version === 2) {
    $smarty->register_compiler_function('look', 'look');
    $smarty->fetch('page.tpl');
} else {
    $smarty->registerPlugin('compiler', 'look', 'look');
    ($template = $smarty->createTemplate('page.tpl'))->fetch();
}
$reach->checkClasses();
if ($version === 4 || $version === 3) {
    $reach->checkExtensionObjects();
}
echo json_encode(['faults' => $reach->faults, 'counts' => $reach->counts]);
