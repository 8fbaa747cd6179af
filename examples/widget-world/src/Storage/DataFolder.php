<?php

declare(strict_types=1);

namespace WidgetWorld\Storage;

use RuntimeException;

/** The one place that the application writes to. */
final class DataFolder
{
    public function __construct(private readonly string $path)
    {
        self::create($path);
    }

    public function file(string $name): string
    {
        return "$this->path/$name";
    }

    public function folder(string $name): string
    {
        self::create($this->file($name));
        return $this->file($name);
    }

    private static function create(string $path): void
    {
        // Another request may create it first, which is why we look again.
        if (!is_dir($path) && !@mkdir($path, 0700, true) && !is_dir($path)) {
            throw new RuntimeException("Cannot create $path. Set WIDGET_WORLD_DATA to a writable folder.");
        }
    }
}
