<?php

declare(strict_types=1);

namespace SmartyNative\Benches;

use RuntimeException;

/** A template engine, and the PHP settings that it runs under. */
final class Engine
{
    public const DEBIAN_SMARTY = '/usr/share/php/smarty4/Smarty.class.php';
    public const DEBIAN_TWIG = '/usr/share/php/Twig/autoload.php';

    /**
     * @param string $name The copy on disk, such as `Smarty 4.5.7`.
     * @param string|null $extension The library that stands in for that copy.
     */
    private function __construct(
        public readonly string $name,
        public readonly string $entry,
        public readonly ?string $extension = null,
        public readonly bool $hasJit = false,
    ) {
    }

    /** @param string $entry A copy of Smarty, as its `Smarty.class.php` or the folder of that or of `libs`. */
    public static function upstream(string $entry): self
    {
        $files = array_filter([$entry, "$entry/Smarty.class.php", "$entry/libs/Smarty.class.php"], is_file(...));
        $file = realpath(reset($files) ?: throw new RuntimeException("There is no Smarty.class.php at $entry"));
        $version = self::ask($file, 'class_exists("Smarty\Smarty") ? Smarty\Smarty::SMARTY_VERSION'
            . ' : (defined("Smarty::SMARTY_VERSION") ? Smarty::SMARTY_VERSION : (new Smarty())->_version)');
        return new self("Smarty $version", $file);
    }

    public static function twig(): self
    {
        return new self('Twig ' . self::ask(self::DEBIAN_TWIG, 'Twig\Environment::VERSION'), self::DEBIAN_TWIG);
    }

    public function replacedBy(string $extension): self
    {
        return new self($this->name, $this->entry, $extension);
    }

    public function withJit(): self
    {
        return new self($this->name, $this->entry, $this->extension, hasJit: true);
    }

    public function isSmarty2(): bool
    {
        return str_starts_with($this->name, 'Smarty 2');
    }

    public function describe(): string
    {
        return ($this->extension === null ? '' : 'the extension as ') . $this->name . ($this->hasJit ? ' (JIT)' : '');
    }

    /** @return array<string, string> */
    public function settings(): array
    {
        return ($this->extension === null ? ['smarty_native.enabled' => '0'] : ['extension' => $this->extension]) + [
            'opcache.enable' => '1',
            'opcache.enable_cli' => '1',
            'opcache.file_update_protection' => '0',
            'opcache.jit' => $this->hasJit ? 'tracing' : 'disable',
            'opcache.jit_buffer_size' => $this->hasJit ? '64M' : '0',
            'memory_limit' => '2G',
            // Older copies of upstream raise deprecations.
            'error_reporting' => (string) (E_ALL & ~E_DEPRECATED),
        ];
    }

    private static function ask(string $entry, string $expression): string
    {
        $code = 'require ' . var_export($entry, true) . "; echo $expression;";
        $command = [PHP_BINARY, '-d', 'smarty_native.enabled=0', '-d', 'error_reporting=' . E_ERROR, '-r', $code];
        $answer = exec(implode(' ', array_map(escapeshellarg(...), $command)), result_code: $status);
        return $status === 0 ? $answer : throw new RuntimeException("Cannot tell the version of $entry");
    }
}
