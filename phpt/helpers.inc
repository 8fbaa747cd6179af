<?php

/**
 * What the tests share.
 *
 * To check a test against upstream, run it without the extension and with SMARTY_5_ENTRY, SMARTY_4_ENTRY and
 * SMARTY_2_ENTRY set to the paths of its Smarty.class.php.
 */

/** A folder for this test alone, which is removed when it ends; or a path in that folder. */
function scratch(string $path = ''): string
{
    static $folder;
    // A process that a test starts may be told to share the folder.
    $folder ??= getenv('SMARTY_SCRATCH') ?: null;
    if ($folder === null) {
        mkdir($folder = realpath(sys_get_temp_dir()) . '/smarty-native-' . bin2hex(random_bytes(8)));
        register_shutdown_function(fn () => exec('rm -rf ' . escapeshellarg($folder)));
    }
    return "$folder/$path";
}

/** Writes a file in the scratch folder. A later time than now stands for an edit, without a wait. */
function put(string $path, string $content, int $secondsFromNow = 0): void
{
    $path = scratch($path);
    is_dir(dirname($path)) || mkdir(dirname($path), recursive: true);
    file_put_contents($path, $content);
    touch($path, time() + $secondsFromNow);
    clearstatcache();
}

/**
 * A Smarty object with its folders in the scratch folder.
 *
 * @param array<string, string> $templates Sources to write, by name.
 */
function smarty(int $dialect, array $templates = []): object
{
    if ($entry = getenv("SMARTY_{$dialect}_ENTRY")) {
        require_once $entry;
    }
    foreach ($templates as $name => $source) {
        put("templates/$name", $source, -60);
    }
    $smarty = $dialect === 5 ? new Smarty\Smarty() : new Smarty();
    $smarty->setTemplateDir(scratch('templates'));
    $smarty->setConfigDir(scratch('configs'));
    $smarty->setCompileDir(scratch('compiled'));
    $smarty->setCacheDir(scratch('cache'));
    return $smarty;
}

/**
 * The same for Smarty 2, in a test with `smarty_native.standalone=2`. Errors show in the output as `[text]`.
 *
 * @param array<string, string> $templates Sources to write, by name.
 */
function smarty_2(array $templates = [], string $class = 'Smarty'): object
{
    load_smarty_2();
    foreach ($templates as $name => $source) {
        put("templates/$name", $source, -60);
    }
    $smarty = new $class();
    $folders = ['template' => 'templates', 'config' => 'configs', 'compile' => 'compiled', 'cache' => 'cache'];
    foreach ($folders as $setting => $folder) {
        is_dir(scratch($folder)) || mkdir(scratch($folder));
        $smarty->{"{$setting}_dir"} = scratch($folder);
    }
    return $smarty;
}

/** For tests that extend the class before they make an object. */
function load_smarty_2(): void
{
    // Upstream's own code raises deprecations, and its messages name lines of its files.
    set_error_handler(function ($level, $message) {
        if (error_reporting() & $level & ~E_DEPRECATED) {
            $message = worded($message);
            echo '[', preg_replace('/ \([\w.]+\.php, line \d+\)$/', '', str_replace(scratch(), '', $message)), ']';
        }
    });
    if ($entry = getenv('SMARTY_2_ENTRY')) {
        require_once $entry;
    }
}

/**
 * Runs the rest of the test once for each dialect, which it returns. A request has one dialect, so each run is a
 * process. Their output is printed once if it is the same, and otherwise under headings.
 *
 * @param list<int> $dialects
 */
function each_dialect(array $dialects = [5, 4]): int
{
    if ($dialect = getenv('SMARTY_DIALECT')) {
        return (int) $dialect;
    }
    $outputs = array_map(fn (int $dialect) => run_again($dialect), $dialects);
    $headed = array_map(fn (int $dialect, string $output) => "Smarty $dialect:\n$output", $dialects, $outputs);
    echo count(array_unique($outputs)) === 1 ? $outputs[0] : implode($headed);
    exit;
}

/**
 * Runs the test in another process, and returns what that prints.
 *
 * @param string $before Shell commands, or variables for the process.
 * @param string $settings Arguments for PHP.
 */
function run_again(int $dialect, string $before = '', string $settings = ''): string
{
    $php = escapeshellarg(getenv('TEST_PHP_EXECUTABLE') ?: PHP_BINARY) . ' ' . getenv('TEST_PHP_EXTRA_ARGS');
    $settings .= $dialect === 2 ? ' -d smarty_native.standalone=2' : '';
    $script = escapeshellarg(get_included_files()[0]);
    return (string) shell_exec("$before SMARTY_DIALECT=$dialect $php $settings $script 2>&1 || echo Exit status \$?");
}

/**
 * smarty() or smarty_2(), for tests of all three dialects.
 *
 * @param array<string, string> $templates Sources to write, by name.
 * @param array<string, callable> $tags Function plugins, by name.
 */
function any_smarty(int $dialect, array $templates = [], array $tags = []): object
{
    $smarty = $dialect === 2 ? smarty_2($templates) : smarty($dialect, $templates);
    foreach ($tags as $name => $tag) {
        $dialect === 2 ? $smarty->register_function($name, $tag) : $smarty->registerPlugin('function', $name, $tag);
    }
    return $smarty;
}

/** One of PHP's messages as PHP 8.2 words it. */
function worded(string $message): string
{
    $message = preg_replace('/(array offset on) (?:true|false)$/', '$1 bool', $message);
    return preg_replace('/(array offset on) (\w+)$/', '$1 value of type $2', $message);
}

/** Prints a line with what a call returns, or with the message of what it throws. */
function show(callable $call): void
{
    try {
        $result = $call();
        echo is_string($result) ? $result : json_encode($result), "\n";
    } catch (Throwable $error) {
        echo 'Thrown: ', str_replace(scratch(), '', $error->getMessage()), "\n";
    }
}

/** Prints each line of `$sources` beside what it renders as a template. Warnings show in the output as `[text]`. */
function show_each(object $smarty, string $sources): void
{
    // PHP 8.6 deprecates the functions that `replace` leaves odd input to.
    $isShown = fn ($level, $message) => error_reporting() & $level && !str_starts_with($message, 'Function mb_');
    set_error_handler(fn ($level, $message) => !$isShown($level, $message) || print('[' . worded($message) . ']'));
    foreach (explode("\n", $sources) as $source) {
        echo $source, '  =>  ';
        show(fn () => strtr($smarty->fetch("string:$source"), ["\n" => '\n']) . '.');
    }
    restore_error_handler();
}
