<?php

declare(strict_types=1);

namespace Docs;

use function SmartyNative\Tests\expect;

/** Runs the commands of examples, with a `php` that has the extension, in a folder that stands for /var/www. */
final class Sandbox
{
    private const SHOWN_FOLDER = '/var/www';

    private readonly string $site;

    public function __construct(private readonly string $folder, string $extension, string $command)
    {
        mkdir($this->site = "$folder/www");
        mkdir("$folder/bin");
        symlink($command, "$folder/bin/smarty-native");
        // Warnings show, whatever the machine's php.ini says. Smarty itself raises deprecations on newer PHP.
        $errors = ['display_errors=1', 'display_startup_errors=1', 'log_errors=0'];
        $settings = ["extension=$extension", 'error_reporting=E_ALL & ~E_DEPRECATED', ...$errors];
        $options = implode(' ', array_map(fn (string $setting) => '-d ' . escapeshellarg($setting), $settings));
        $cgi = dirname(PHP_BINARY) . '/' . str_replace('php', 'php-cgi', basename(PHP_BINARY));
        foreach (['php' => PHP_BINARY, 'php-cgi' => $cgi] as $name => $binary) {
            $script = "#!/bin/sh\nexec " . escapeshellarg($binary) . " $options \"\$@\"\n";
            file_put_contents("$folder/bin/$name", $script);
            chmod("$folder/bin/$name", 0755);
        }
    }

    /** @return array<string, string> */
    public function defaultSettings(): array
    {
        $output = $this->run('php -r \'echo json_encode(ini_get_all("smarty_native", false));\'');
        $settings = json_decode($output, true);
        expect(is_array($settings), 'PHP to load the extension', $output);
        return $settings;
    }

    /** Replaces the content of the folder with an example's files, and runs the example's script `prepare`. */
    public function load(string $example): void
    {
        [$from, $to] = [escapeshellarg($example), escapeshellarg($this->site)];
        exec("rm -rf $to && cp -R $from $to");
        $output = is_file("$example/prepare") ? $this->run('sh -eu prepare || echo Failed') : '';
        expect($output === '', "$example/prepare to succeed in silence", $output);
    }

    /**
     * Returns both of the command's outputs, as a terminal would show them.
     *
     * @param array<string, string> $variables For its environment.
     */
    public function run(string $command, array $variables = []): string
    {
        $process = proc_open(
            str_replace(self::SHOWN_FOLDER, $this->site, $command),
            [['file', '/dev/null', 'r'], ['pipe', 'w'], ['redirect', 1]],
            $pipes,
            $this->site,
            $variables + ['PATH' => "$this->folder/bin:" . getenv('PATH')] + getenv(),
        );
        $output = stream_get_contents($pipes[1]);
        proc_close($process);
        return str_replace($this->site, self::SHOWN_FOLDER, $output);
    }
}
