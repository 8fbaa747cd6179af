<?php

require __DIR__ . '/../helpers.inc';

/** Lays out files that look like a copy of upstream, and that end the test if they are ever run. */
function fake_copy(string $folder, string $version): void
{
    $trap = "<?php\nexit('Ran ' . __FILE__);\n";
    $constant = "{\n    const SMARTY_VERSION = '$version';\n}\n";
    $files = $version[0] === '5' ? [
        'src/Smarty.php' => "class Smarty extends \\Smarty\\TemplateBase\n$constant",
        'libs/Smarty.class.php' => '',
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
        'libs/plugins/modifier.escape.php' => '',
        'libs/plugins/shared.make_timestamp.php' => '',
    ];
    foreach ($files as $path => $content) {
        put("$folder/$path", $trap . $content, -60);
    }
}

/** The command that starts PHP as the test was started, with further settings. */
function php_command(string $binary, array $settings): string
{
    $options = array_map(fn ($setting) => '-d ' . escapeshellarg($setting), $settings);
    return escapeshellarg($binary) . ' ' . getenv('TEST_PHP_EXTRA_ARGS') . ' ' . implode(' ', $options);
}

/** Runs code in a process of its own, from the scratch folder, and prints a line with its output. */
function request(string $code, string ...$settings): void
{
    put('request.php', "<?php\nchdir(__DIR__);\n$code", -60);
    $output = shell_exec(php_command(PHP_BINARY, $settings) . ' ' . escapeshellarg(scratch('request.php')) . ' 2>&1');
    echo str_replace(scratch(), '', (string) $output), "\n";
}
