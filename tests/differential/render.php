<?php

/** One side of the comparison: renders every case, and prints the outcomes as a line of JSON. */

require __DIR__ . '/../../phpt/helpers.inc';

const LONGEST_OUTPUT = 4000;

function newer_smarty(int $major): object
{
    $smarty = smarty(max($major, 4));
    $smarty->setTemplateDir([__DIR__ . '/cases', __DIR__ . '/partials'])->setConfigDir(__DIR__ . '/partials');
    $trimmer = smarty(max($major, 4));
    @$trimmer->loadFilter('output', 'trimwhitespace');
    $trim = fn ($html) => $trimmer->assign('html', $html)->fetch('string:{$html}');
    return $smarty->registerPlugin('modifier', 'trimmed', $trim);
}

function older_smarty(): object
{
    $smarty = smarty_2();
    $smarty->template_dir = [__DIR__ . '/cases/smarty2', __DIR__ . '/partials'];
    $smarty->config_dir = __DIR__ . '/partials';
    return $smarty;
}

/** Whether PHP deprecates something in upstream's own code, which docs/compatibility.md says is not repeated. */
function is_about_upstream(int $level, string $message, string $file, int $major): bool
{
    $own = 'dynamic property Smarty|Implicitly marking|Non-canonical cast|Case statements followed'
        . '|Function mb_(split|regex_encoding)'
        . ($major === 3 ? '|Passing null to|strftime|mb_convert_encoding' : '')
        . ($major === 3 && str_contains($file, '/sysplugins/') ? '|Using null as an array offset' : '');
    return $level === E_DEPRECATED && preg_match("/$own/", $message) === 1;
}

/** @param int $visit Differs between renderings, so that a case can tell a nocache part from a cached one. */
function outcome(int $major, string $case, bool $caching, int $visit): array
{
    $smarty = @($major === 2 ? older_smarty() : newer_smarty($major));
    $smarty->caching = (int) $caching;
    $smarty->assign(['visit' => $visit] + require __DIR__ . '/data.php');

    $outcome = [];
    set_error_handler(function (int $level, string $message, string $file) use (&$outcome, $major) {
        if (error_reporting() & $level && !is_about_upstream($level, $message, $file, $major)) {
            $outcome['warnings'][] = "$level: $message";
        }
    });
    ob_start();
    try {
        $smarty->display($case);
        $output = ob_get_contents();
        $isShown = strlen($output) <= LONGEST_OUTPUT && preg_match('//u', $output);
        $outcome += $isShown ? ['output' => $output] : ['md5' => md5($output)];
    } catch (Throwable $error) {
        $outcome['exception'] = $error::class;
    }
    ob_end_clean();
    restore_error_handler();
    return $outcome;
}

$argv[1] === '' || @require $argv[1];
$class = @class_exists('Smarty') ? 'Smarty' : 'Smarty\Smarty';
$version = defined("$class::SMARTY_VERSION") ? $class::SMARTY_VERSION : @(new Smarty())->_version;
$major = (int) $version;
$is_native = extension_loaded('smarty_native') && smarty_native_status()['dialect'];
if ($major === 3 && !$is_native) {
    // Upstream's own declaration of it is a fatal error from PHP 8.1 on.
    eval('#[AllowDynamicProperties] class SmartyCompilerException extends SmartyException {
        public int $line = 0;
    }');
}
error_reporting(E_ALL);
date_default_timezone_set('Europe/Paris');
$outcomes = [];
foreach (array_map('basename', glob(__DIR__ . ($major === 2 ? '/cases/smarty2/*.tpl' : '/cases/*.tpl'))) as $case) {
    $outcomes[$case] = outcome($major, $case, false, 1);
    $outcomes["$case, stored in the cache"] = outcome($major, $case, true, 2);
    $outcomes["$case, served from the cache"] = outcome($major, $case, true, 3);
}
echo "\n", json_encode(compact('version', 'is_native', 'outcomes'), JSON_INVALID_UTF8_SUBSTITUTE);
