<?php

/**
 * Walks examples/widget-world over HTTP on the extension. Any error that the application reports fails the walk.
 *
 * Usage: php walk.php EXTENSION [Smarty.class.php]
 * Given the entry file of Smarty 2.6, it walks that too, and requires the same pages and mail of both.
 */

declare(strict_types=1);

namespace WidgetWorld\Tests;

use Throwable;

require __DIR__ . '/../support/autoload.php';
spl_autoload_register(fn (string $class) => require __DIR__ . '/src/' . basename(strtr($class, '\\', '/')) . '.php');

/**
 * @param array<string, string> $settings For php.ini.
 * @return iterable<string, callable> The server runs for as long as these are being read.
 */
function walk(string $engine, array $settings, Transcript $transcript): iterable
{
    $server = new Server($settings);
    try {
        foreach ((new Steps($server, $transcript))->all() as $name => $step) {
            yield "$engine: $name" => $step;
        }
    } finally {
        $server->stop();
    }
}

/**
 * Follows the link that attacks the planted fault.
 *
 * @param array<string, string> $settings For php.ini.
 */
function search(array $settings): Page
{
    $server = new Server($settings);
    try {
        $browser = new Browser($server, new Transcript());
        $browser->get('/login');
        $browser->post('/login', ['login' => 'sales', 'password' => 'widgets']);
        $browser->get('/search?q=e')->is(200)->lacks('No widget matches');
        return $browser->get('/search?q=' . rawurlencode('"><img src=x onerror=alert(1)>'))->is(200);
    } finally {
        $server->stop();
    }
}

/** @return iterable<string, callable> */
function checks(string $extension, ?string $upstreamEntry = null): iterable
{
    $settings = [
        'extension' => $extension,
        'smarty_native.standalone' => '2',
        'include_path' => dirname(__DIR__, 2) . '/php-entry',
    ];
    yield from walk('extension', $settings, $ours = new Transcript());
    // Guard logs what it finds, which is no complaint of the application's.
    $guard = ['smarty_native.escaping' => 'guard', 'error_log' => '/dev/null'] + $settings;
    yield from walk('guard', $guard, $guarded = new Transcript());
    yield 'guard: the pages and mail are the same' => fn () => $guarded->requireSameAs($ours);
    yield 'extension: the planted fault is real' => fn () => search($settings)
        ->has('value=""><img src=x onerror=alert(1)>"', 'matches "><img src=x onerror=alert(1)>.');
    yield 'guard: the planted fault is stopped' => fn () => search($guard)
        ->has('value="&quot;><img src=x onerror=alert(1)>"', 'matches ">&lt;img src=x onerror=alert(1)>.');

    if ($upstreamEntry !== null) {
        yield from walk('upstream', [
            'smarty_native.enabled' => '0',
            'include_path' => dirname($upstreamEntry),
        ], $theirs = new Transcript());
        yield 'both: the pages and mail are the same' => fn () => $ours->requireSameAs($theirs);
    }
}

$files = array_slice($argv, 1);
if (!in_array(count($files), [1, 2], true) || array_filter($files, is_file(...)) !== $files) {
    fwrite(STDERR, "Usage: php walk.php EXTENSION [Smarty.class.php]\nEach argument must be a file.\n");
    exit(2);
}

$passed = $failed = 0;
foreach (checks(...array_map(realpath(...), $files)) as $name => $check) {
    try {
        $check();
        echo "ok    $name\n";
        $passed++;
    } catch (Throwable $failure) {
        echo "FAIL  $name\n{$failure->getMessage()}\n";
        $failed++;
        // The later steps build on this one.
        break;
    }
}
echo "$passed passed, $failed failed\n";
exit($failed);
