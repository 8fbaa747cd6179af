<?php

/**
 * Gives the application its own version of each of upstream's classes, from an autoloader and from a `require`, and
 * prints as JSON those that are neither used nor refused. Each attempt is a process of its own.
 *
 * Usage: php replace.php VERSION
 */

require __DIR__ . '/autoload.php';
require __DIR__ . '/../../phpt/helpers.inc';

use Members\Refusal;
use Members\Release;

/** Classes that the engine only throws, or has no use for. */
const USED = '/Exception$|^SmartyBC$|^Smarty_Autoloader$|^Config_File$/';

/** Returns the fault, if there is one. */
function attempt(int $version, string $class, string $way): ?string
{
    $smarty = any_smarty($version === 3 ? 4 : $version);
    if (class_exists($class, false) && ($way === 'require' || $version !== 5 || $class === 'Smarty\Smarty')) {
        // Upstream has loaded it by now too.
        return null;
    }
    $namespace = substr($class, 0, (int) strrpos($class, '\\'));
    $name = substr($class, $namespace === '' ? 0 : strlen($namespace) + 1);
    put($file = getmypid() . '.php', "<?php namespace $namespace { class $name {} }");
    $load = fn (string $wanted) => $wanted === $class && require scratch($file);
    $way === 'require' ? $load($class) : spl_autoload_register($load, true, true);
    put('templates/' . ($page = getmypid() . '.tpl'), 'text');
    $render = fn () => (str_ends_with($class, 'Security') ? $smarty->enableSecurity() : $smarty)->fetch($page);
    return Refusal::lacking($class, $render);
}

[$version, $faults, $count] = [(int) $argv[1], [], 0];
$folder = ($entry = getenv('SMARTY_' . ($version === 3 ? 4 : $version) . '_ENTRY')) ? dirname($entry) : null;
// The processes share one folder, which this one removes.
putenv('SMARTY_SCRATCH=' . scratch());
foreach (preg_grep(USED, array_keys($classes = Release::read($version)), PREG_GREP_INVERT) as $class) {
    $file = $classes[$class]['file'];
    $hasOwnFile = str_ends_with(strtolower($class), strtolower(strtok(basename($file), '.')));
    if (!$hasOwnFile || $folder !== null && !is_file($version === 5 ? "$folder/../src/$file" : "$folder/$file")) {
        continue;
    }
    // Smarty 2 asks no autoloader.
    foreach ($version === 2 ? ['require'] : ['autoloader', 'require'] as $way) {
        if (pcntl_fork() === 0) {
            put('fault', (string) attempt($version, $class, $way));
            // It ends without running the shutdown functions.
            posix_kill(getmypid(), SIGKILL);
        }
        pcntl_wait($status);
        $fault = is_file(scratch('fault')) ? file_get_contents(scratch('fault')) : 'ends PHP';
        array_push($faults, ...$fault === '' ? [] : ["$class from a $way $fault"]);
        @unlink(scratch('fault'));
        $count++;
    }
}
echo json_encode(['faults' => $faults, 'count' => $count]);
