<?php

/**
 * Checks that each of upstream's classes and members works in the extension, or is refused by name: whether it is
 * called, read, written, overridden or replaced. `record.php` has recorded what upstream has and does.
 *
 * Usage: php run.php EXTENSION [FOLDER]
 * It runs with no copy on disk and with Debian's, or else with the checkouts smarty5 to smarty2 in the folder.
 */

require __DIR__ . '/autoload.php';

use Members\Engine;
use Members\Release;
use Members\Tracer;

const DEBIAN_ENTRY = '/usr/share/php/smarty%d/Smarty.class.php';

/** Overrides that the extension does not call, because their answers cannot change a page upstream either. */
const WITHOUT_EFFECT = '/(StringEval|Resource_Eval)::(checkTimestamps|supportsCompiledTemplates)$/';

/**
 * The properties in which upstream keeps notes to itself, and which the extension declares and leaves as they start.
 * Some are static, and so cannot be refused. Subclasses that have copied upstream's methods use others as those do.
 * docs/internals.md lists them.
 */
const NOTES_OF_UPSTREAM = [
    '_cache_include', '_cache_serials', '_config_dir', '_include_dir', '_include_path_status',
    '_incompatible_resources', '_IS_WINDOWS', '_php_resource_dir', '_resource_dir', '_secure_dir', '_smarty_md5',
    '_template_dir', '_trusted_dir', 'config_sections', 'isCache', 'mustCompile', 'objType', 'rootClasses',
    'subTplInfo',
];

/** @return list<string> The methods that upstream calls on a subclass, and that the extension ignores. */
function ignoredOverrides(Engine $engine, array $expected): array
{
    $refused = [];
    do {
        $called = $engine->run('tour.php', 'calls', implode(',', $refused));
        $isRefused = preg_match('/^(Traced\w+) overrides (\w+)\(\)/', $called['error'] ?? '', $found);
        array_push($refused, ...$isRefused ? [Tracer::parentOf($found[1]) . "::$found[2]"] : []);
    } while ($isRefused && count($refused) < 200);
    $counts = array_map(fn (array $it) => count(array_intersect($expected, $it)), [$expected, $called, $refused]);
    vprintf("  Of %d overrides that upstream calls, %d are called and %d refused.\n", $counts);
    $ignored = preg_grep(WITHOUT_EFFECT, array_diff($expected, $called, $refused), PREG_GREP_INVERT);
    return (array) ($called['error'] ?? array_map(fn ($method) => "an override of $method is ignored", $ignored));
}

/** @return list<string> The properties that hold something else than upstream's after the tour. */
function differentState(Engine $engine, array $expected): array
{
    [$state, $faults] = [$engine->run('tour.php', 'state'), []];
    foreach (isset($state['error']) ? [] : $expected as $property => $upstreams) {
        $isExcused = $state[$property] === 'refused' || in_array(explode('$', $property)[1], NOTES_OF_UPSTREAM, true);
        if ($state[$property] !== $upstreams && !$isExcused) {
            $faults[] = "$property is {$state[$property]}, and upstream's is $upstreams";
        }
    }
    $refused = array_keys($state, 'refused', true);
    printf("  Of %d properties after a tour, %d are refused.\n", count($expected), count($refused));
    return isset($state['error']) ? [$state['error']] : $faults;
}

/** The text of all files below one of the project's folders. */
function textOf(string $folder): string
{
    $files = new RecursiveDirectoryIterator(__DIR__ . "/../../$folder", FilesystemIterator::SKIP_DOTS);
    return implode(array_map('file_get_contents', iterator_to_array(new RecursiveIteratorIterator($files))));
}

/** @return list<string> Properties that upstream's code uses and the stubs declare, and that our code never names. */
function unreadProperties(int $version): array
{
    $stubs = textOf('php-stubs/smarty' . ($version === 3 ? 4 : $version));
    $stubs .= $version === 2 ? '' : textOf('php-stubs/smarty4and5');
    // Smarty 2's options for config files are looked up with their prefix added.
    $mentioned = array_flip(str_word_count(textOf('src') . ' config_fix_newlines', 1, '_0123456789'));
    $faults = [];
    foreach (Release::read($version) as $class => ['members' => $members]) {
        foreach (array_keys(array_filter($members, fn (array $words) => in_array('used', $words, true))) as $member) {
            $name = substr($member, 1);
            $isDeclared = preg_match("/^    (public|protected) (static )?\\\$$name\\b/m", $stubs);
            $isRead = isset($mentioned[$name]) || preg_match("/(->|::\\$)$name\\b/", $stubs);
            // A change to the syntax that Smarty 2's compiler holds is refused, whichever property it is in.
            if ($isDeclared && !$isRead && !in_array($name, NOTES_OF_UPSTREAM, true) && $class !== 'Smarty_Compiler') {
                $faults[] = "a write to $class::$member is ignored";
            }
        }
    }
    return $faults;
}

[, $extension, $checkouts] = $argv + [2 => null];
$engines = $checkouts === null
    ? [[5, null], [4, null], [4, sprintf(DEBIAN_ENTRY, 4)], [3, sprintf(DEBIAN_ENTRY, 3)], [2, null]]
    : array_map(fn (int $version) => [$version, "$checkouts/smarty$version/libs/Smarty.class.php"], Release::VERSIONS);
$failed = 0;
foreach ($engines as [$version, $entry]) {
    echo $engine = new Engine($version, $entry, $extension), ":\n";
    [$reach, $replaced] = [$engine->run('reach.php'), $engine->run('replace.php')];
    vprintf("  Of the members, %d exist, %d are refused and %d are upstream's own.\n", $reach['counts'] ?? [0, 0, 0]);
    printf("  An own version of a class was tried %d times.\n", $replaced['count'] ?? 0);
    $tour = json_decode(file_get_contents(Release::tourOf($version)), true);
    $faults = [
        ...$reach['faults'] ?? [$reach['error']],
        ...$replaced['faults'] ?? [$replaced['error']],
        ...ignoredOverrides($engine, $tour['calls']),
        ...differentState($engine, $tour['state']),
        ...unreadProperties($version),
    ];
    array_map(fn (string $fault) => print("  FAULT: $fault\n"), $faults);
    $failed += $faults ? 1 : 0;
}
printf("%d passed, %d failed\n", count($engines) - $failed, $failed);
exit($failed ? 1 : 0);
