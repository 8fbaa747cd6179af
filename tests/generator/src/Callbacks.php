<?php

declare(strict_types=1);

namespace SmartyNative\Generator;

/** The plugins that templates are given. */
final class Callbacks
{
    public const PLUGINS = ['wrap' => 'modifier', 'dump' => 'function', 'box' => 'block'];

    public static function wrap(mixed ...$values): string|false
    {
        return json_encode($values);
    }

    /** @param array<string, mixed> $attributes */
    public static function dump(array $attributes): string|false
    {
        return json_encode($attributes);
    }

    /** @param array<string, mixed> $attributes */
    public static function box(array $attributes, ?string $content): string
    {
        return "[$content]";
    }
}
