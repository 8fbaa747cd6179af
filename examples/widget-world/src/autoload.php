<?php

declare(strict_types=1);

spl_autoload_register(function (string $class): void {
    $prefix = 'WidgetWorld\\';
    if (str_starts_with($class, $prefix)) {
        require __DIR__ . '/' . strtr(substr($class, strlen($prefix)), '\\', '/') . '.php';
    }
});
