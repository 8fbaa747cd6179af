<?php

/** One side of the comparison: renders every case, and prints the outcomes for run.php. */

require __DIR__ . '/../../phpt/helpers.inc';
require $argv[1];

/** @param int $visit Differs between renderings, so that a case can tell a nocache part from a cached one. */
function outcome(string $case, bool $caching, int $visit): array
{
    $smarty = smarty(class_exists('Smarty\Smarty') ? 5 : 4);
    $smarty->setTemplateDir([__DIR__ . '/cases', __DIR__ . '/partials']);
    $smarty->setConfigDir(__DIR__ . '/partials');
    $smarty->setCaching($caching);
    $smarty->assign(['visit' => $visit] + require __DIR__ . '/data.php');

    $trimmer = clone $smarty;
    @$trimmer->loadFilter('output', 'trimwhitespace');
    $trimmer->setCaching(0);
    $trim = fn ($html) => $trimmer->assign('html', $html)->fetch('string:{$html}');
    $smarty->registerPlugin('modifier', 'trimmed', $trim);

    $outcome = [];
    set_error_handler(function (int $level, string $message) use (&$outcome) {
        if (error_reporting() & $level) {
            $outcome['warnings'][] = "$level: $message";
        }
    });
    ob_start();
    try {
        $smarty->display($case);
        $outcome['output'] = ob_get_contents();
    } catch (Throwable $error) {
        $outcome['exception'] = $error::class;
    }
    ob_end_clean();
    restore_error_handler();
    return $outcome;
}

error_reporting(E_ALL);
date_default_timezone_set('Europe/Paris');
$outcomes = [];
foreach (array_map('basename', glob(__DIR__ . '/cases/*.tpl')) as $case) {
    $outcomes[$case] = outcome($case, false, 1);
    $outcomes["$case, stored in the cache"] = outcome($case, true, 2);
    $outcomes["$case, served from the cache"] = outcome($case, true, 3);
}
$engine = extension_loaded('smarty_native') && smarty_native_status()['dialect'] ? 'the extension' : 'upstream';
echo base64_encode(serialize(['engine' => $engine, 'outcomes' => $outcomes]));
