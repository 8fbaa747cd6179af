<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** What a worker renders with. */
final class Engine
{
    /**
     * @param string $smarty The path of a Smarty.class.php, or the number of a version that the extension supplies.
     * @param list<string> $settings
     */
    private function __construct(
        public readonly string $smarty,
        public readonly array $settings,
        public readonly bool $isNative,
    ) {
    }

    public static function upstream(string $smarty): self
    {
        return new self($smarty, ['smarty_native.enabled=0'], false);
    }

    public static function native(string $smarty, string $extension, bool $hasFastPaths): self
    {
        $settings = [
            'extension=' . (realpath($extension) ?: $extension),
            'smarty_native.optimize=' . (int) $hasFastPaths,
            ...$smarty === '2' ? ['smarty_native.standalone=2'] : [],
        ];
        return new self($smarty, $settings, true);
    }
}
