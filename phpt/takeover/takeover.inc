<?php

require __DIR__ . '/../helpers.inc';

/** Debian's package, which is a release that the extension knows. */
const DEBIAN_SMARTY = '/usr/share/php/smarty4';

/**
 * Copies Debian's Smarty 4 into the scratch folder.
 *
 * @param array<string, array<string, string>> $edits What to replace with what, by file.
 */
function real_copy(string $folder, array $edits = []): void
{
    exec('cp -RL ' . DEBIAN_SMARTY . ' ' . escapeshellarg(scratch($folder)));
    foreach ($edits as $file => $replacements) {
        $edited = strtr($original = file_get_contents(scratch("$folder/$file")), $replacements);
        put("$folder/$file", $edited !== $original ? $edited : throw new LogicException("$file is as it was"), -60);
    }
}

/** Lets the processes that start from now on replace the copy that a file belongs to. Returns all such digests. */
function accept_copy(?string $file = null): string
{
    static $digests = [];
    if ($file !== null) {
        $code = 'register_shutdown_function(fn () => print(smarty_native_status()["fallback"]["digest"]));'
            . ' require $argv[1];';
        $command = php_command(PHP_BINARY, []) . ' -r ' . escapeshellarg($code) . ' ' . escapeshellarg(scratch($file));
        $digests[] = substr(shell_exec($command), -16);
    }
    return implode(',', $digests);
}

/** Lays out and accepts files that look like a copy of upstream, and that end the test if they are ever run. */
function fake_copy(string $folder, string $version): void
{
    $trap = "<?php\nexit('Ran ' . __FILE__);\n";
    $constant = "{\n    const SMARTY_VERSION = '$version';\n}\n";
    $files = $version[0] === '5' ? [
        'src/Smarty.php' => "class Smarty extends \\Smarty\\TemplateBase\n$constant",
        'src/functions.php' => '',
        'src/Resource/CustomPlugin.php' => '',
        'src/Lexer/TemplateLexer.php' => '',
    ] : [
        'libs/Smarty.class.php' => "class Smarty extends Smarty_Internal_TemplateBase\n$constant",
        'libs/SmartyBC.class.php' => '',
        'libs/Autoloader.php' => '',
        'libs/bootstrap.php' => '',
        'libs/sysplugins/smarty_resource_custom.php' => '',
        'libs/sysplugins/smarty_internal_templatelexer.php' => '',
    ];
    foreach ($files as $path => $content) {
        put("$folder/$path", $trap . $content, -60);
    }
    accept_copy("$folder/" . array_key_first($files));
}

/** The command that starts PHP as the test was started, with further settings. */
function php_command(string $binary, array $settings): string
{
    $settings = ['smarty_native.accept=' . accept_copy(), 'smarty_native.log_fallback=0', ...$settings];
    $options = array_map(fn ($setting) => '-d ' . escapeshellarg($setting), $settings);
    return escapeshellarg($binary) . ' ' . getenv('TEST_PHP_EXTRA_ARGS') . ' ' . implode(' ', $options);
}

/** Serves the scratch folder's `public` on loopback, and returns the process and its address. */
function start_server(string ...$settings): array
{
    $command = php_command(PHP_BINARY, $settings) . ' -S 127.0.0.1:0 -t ' . escapeshellarg(scratch('public'));
    $server = proc_open("exec $command", [2 => ['pipe', 'w']], $pipes);
    while (($line = fgets($pipes[2])) && !preg_match('~http://127\.0\.0\.1:\d+~', $line, $address)) {
    }
    return [$server, $address[0]];
}

/** Runs code in a process of its own, from the scratch folder, and prints a line with its output. */
function request(string $code, string ...$settings): void
{
    put('request.php', "<?php\nchdir(__DIR__);\n$code", -60);
    $output = shell_exec(php_command(PHP_BINARY, $settings) . ' ' . escapeshellarg(scratch('request.php')) . ' 2>&1');
    echo str_replace(scratch(), '', (string) $output), "\n";
}
