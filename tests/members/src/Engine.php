<?php

namespace Members;

/** One way of running a version of Smarty: upstream, or the extension with or without a copy on disk. */
final class Engine
{
    public function __construct(public int $version, public ?string $entry, private ?string $extension = null)
    {
    }

    /** Runs one of the test's scripts in a process of its own, and returns the JSON that it prints. */
    public function run(string $script, string ...$arguments): array
    {
        $settings = ['display_errors=1', 'log_errors=0', 'smarty_native.auto_fallback=0'];
        if ($this->extension !== null) {
            $standalone = $this->version === 2 ? 2 : 'auto';
            array_push($settings, "extension=$this->extension", "smarty_native.standalone=$standalone");
        }
        $options = array_merge(...array_map(fn (string $setting) => ['-d', $setting], $settings));
        $command = [PHP_BINARY, ...$options, __DIR__ . "/../$script", $this->version, ...$arguments];
        $variable = 'SMARTY_' . ($this->version === 3 ? 4 : $this->version) . '_ENTRY';
        $output = shell_exec(implode(' ', array_map('escapeshellarg', ['env', "$variable=$this->entry", ...$command])));
        return json_decode((string) $output, true) ?? ['error' => $output];
    }

    public function __toString(): string
    {
        return "Smarty $this->version, " . ($this->entry === null ? 'with no copy' : 'with a copy');
    }
}
